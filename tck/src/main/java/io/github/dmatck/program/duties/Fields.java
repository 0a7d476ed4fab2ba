package io.github.dmatck.program.duties;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.image.Named;
import io.github.dmatck.image.dwarf.Layout;
import org.jspecify.annotations.Nullable;

/** Tells a transfer that overruns a field from one that means to span several. */
final class Fields {
  private Fields() {}

  /** Holds each side to the field that it began in, if it would leave that by mistake. */
  static void narrow(ChannelRun transfer, @Nullable ChannelRun previous) {
    narrow(transfer.reads, previous == null ? null : previous.reads);
    narrow(transfer.writes, previous == null ? null : previous.writes);
  }

  private static void narrow(Pass pass, @Nullable Pass previous) {
    Owner owner = pass.owner;
    Named whole = owner == null || pass.step == 0 ? null : owner.variable;
    if (whole == null || owner == null) {
      return;
    }
    // A record that is sent in pieces is cut anywhere, and only the last piece is shorter.
    if (previous != null
        && previous.high() == pass.base
        && whole.holds(previous.base)
        && previous.count >= pass.count) {
      pass.origin = previous.origin;
    }
    Named field = whole.fieldAt(pass.base, false);
    if (field != null
        && (pass.high() > field.end() || (pass.step < 0 && pass.low() < field.start()))
        && field.holds(pass.origin)) {
      Named named = requireNonNull(whole.fieldAt(pass.base, true));
      Layout.Member last = lastSpanned(pass, named);
      boolean isHeaderWithBody = last != null && last.layout().size() > named.layout().size();
      pass.field = isHeaderWithBody ? null : named;
    }
  }

  /** Returns why an overrun of a field may be meant all the same, or nothing. */
  static String excuse(Pass pass, Named field) {
    if (lastSpanned(pass, field) != null) {
      return "It ends just where a later field does, so it may mean to take that too.";
    }
    boolean endsInBody =
        !pass.writes
            && !countsBytes(pass, field)
            && field.following().stream()
                .anyMatch(
                    next ->
                        next.offset() == field.layout().size()
                            && next.layout().size() > field.layout().size()
                            && pass.high() - field.end() < next.layout().size());
    return endsInBody ? "The next field is larger, so it may be the body of a header." : "";
  }

  /** Returns the later field at whose end it ends, unless that is by a count of bytes. */
  private static Layout.@Nullable Member lastSpanned(Pass pass, Named field) {
    return field.following().stream()
        .filter(it -> field.start() + it.offset() + it.layout().size() == pass.high())
        .filter(it -> !countsBytes(pass, field))
        .findFirst()
        .orElse(null);
  }

  private static boolean countsBytes(Pass pass, Named field) {
    return pass.size > 1 && pass.count == field.end() - pass.base;
  }
}
