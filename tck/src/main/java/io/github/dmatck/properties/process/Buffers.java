package io.github.dmatck.properties.process;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.process.ProcessStep.Share;
import io.github.dmatck.properties.process.ProcessStep.ShareNothing;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.ProcessBuffer;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessShare.Kernel;
import io.github.dmatck.spi.ProcessSubject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has the subject make buffers and drop them. */
final class Buffers {
  private record Shared(Kernel kernel, int slot, int identifier, int address, int length)
      implements ProcessShare {}

  private static final int MOST_HELD = 8;

  private final Bench bench;
  private final ProcessSubject subject;
  private final Apps apps;
  private final Calls calls;
  private final List<Held> held = new ArrayList<>();
  private int made;

  Buffers(Bench bench, ProcessSubject subject, Apps apps, Calls calls) {
    this.bench = bench;
    this.subject = subject;
    this.apps = apps;
    this.calls = calls;
  }

  /** Counts back among those still held. */
  Optional<Held> pick(int pick) {
    return held.isEmpty()
        ? Optional.empty()
        : Optional.of(held.get(held.size() - 1 - Math.floorMod(pick, held.size())));
  }

  void share(Share step) {
    App app = sharer(step.slot(), step.offset() + step.length());
    if (app != null) {
      Region memory = app.memory.region;
      int offset = Math.floorMod(step.offset(), memory.bytes());
      int length = Math.max(1, Math.min(step.length(), memory.bytes() - offset));
      app.memory.rewrite(memory.address() + offset, length);
      make(app, step.writable(), memory.address() + offset, length);
    }
  }

  void shareNothing(ShareNothing step) {
    App app = sharer(step.slot(), 0);
    if (app != null) {
      int address =
          switch (step.dummy()) {
            case OWN_MEMORY -> app.memory.region.address() + 4;
            case NULL -> 0;
            case UNMAPPED -> 0xDEAD_BEEF;
            case HIGHEST -> -1;
          };
      make(app, step.writable(), address, 0);
    }
  }

  void makeDefault(boolean writable) {
    if (held.size() < MOST_HELD) {
      Grant grant = grant(null, writable, 0, 0);
      Blame blame = Blame.on(Rule.PROC_7);
      hold(grant, blame, () -> writable ? subject.defaultReadWrite() : subject.defaultReadOnly());
    }
  }

  void drop(Held buffer) {
    held.remove(buffer);
    bench.monitor().narrate(() -> "drop " + buffer.grant().name());
    unjudged(
        buffer.grant(),
        "dropping a buffer",
        buffer.grant().entering(),
        () -> {
          buffer.handle().close();
          return true;
        });
  }

  void rewrite(Grant grant) {
    if (grant.length() > 0 && apps.isInUse(grant.memory())) {
      bench.monitor().narrate(() -> "a process writes to the memory of " + grant.name());
      bench.monitor().noteAccess(() -> "a process writes", grant.address(), grant.length());
      grant.memory().rewrite(grant.address(), grant.length());
    }
  }

  private @Nullable App sharer(int slot, int bytes) {
    return held.size() < MOST_HELD ? apps.inSlot(slot, bytes) : null;
  }

  private void make(App app, boolean writable, int address, int length) {
    ProcessShare share = new Shared(apps, app.slot, app.identifier, address, length);
    hold(
        grant(app, writable, address, length),
        length == 0 ? Blame.on(Rule.PROC_3) : Blame.RULE_BEING_TRIED,
        () -> writable ? subject.readWrite(share) : subject.readOnly(share));
  }

  private Grant grant(@Nullable App app, boolean writable, int address, int length) {
    String name = "buf" + ++made;
    String kind = writable ? "read-write" : "read-only";
    Supplier<String> story =
        () ->
            app == null
                ? name + " = default " + kind + " buffer"
                : "%s = %s share of %s at %s, by %s"
                    .formatted(
                        name, kind, Words.count(length, "byte"), Words.address(address), app);
    bench.monitor().narrate(story);
    Moment moment = bench.monitor().note(() -> name + " is made");
    return new Grant(name, writable, app, address, length, moment);
  }

  private void hold(Grant grant, Blame blame, Supplier<ProcessBuffer> maker) {
    held.add(new Held(grant, unjudged(grant, "making a buffer", blame, maker)));
  }

  private <T> T unjudged(Grant grant, String name, Blame blame, Supplier<T> call) {
    Answer<T> answer = calls.attempt(grant, Calls.Licence.ANYTHING, name, blame, call);
    return bench.valueOf(name, blame, answer);
  }
}
