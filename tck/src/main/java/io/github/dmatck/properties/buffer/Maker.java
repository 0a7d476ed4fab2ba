package io.github.dmatck.properties.buffer;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.buffer.BufferStep.Make;
import io.github.dmatck.properties.buffer.Held.Reply;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hands memory to the subject, judges the buffers that it makes, and watches that memory. */
final class Maker implements Watcher {
  private static final String NAMES = "abcdefghijklmnopqrstuvwxyz";

  private final Bench bench;
  private final Monitor monitor;
  private final BufferDeclaration declared;
  private final Duties duties;
  private final Homes homes;
  private final Spans spans;
  private final Map<Region, Backing> backings = new HashMap<>();

  private record Request(Memory memory, Access access, int home) implements BufferRequest {}

  Maker(Bench bench, BufferDeclaration declared, Duties duties, Homes homes, Spans spans) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.declared = declared;
    this.duties = duties;
    this.homes = homes;
    this.spans = spans;
  }

  @Override
  public void cpuAccess(@Nullable Region region, int address, int size, boolean store) {
    Backing backing = region == null ? null : backings.get(region);
    if (backing != null) {
      backing.accessed(address, store);
    } else if (store) {
      monitor.report(
          Blame.on(duties.exact()),
          "the subject stored to " + monitor.shadow().describe(address) + ", outside its buffers",
          monitor.now().shows("it was never given this memory"));
    }
  }

  /** Returns the new buffer, or null if there is none to go on with. */
  <H extends BufferHandle> @Nullable Held<H> make(Make step, Function<BufferRequest, H> wrap) {
    if (!isPossible(step)) {
      return null;
    }
    Backing backing = allocate(step);
    Request request = new Request(backing, step.access(), homes.fresh());
    Blame blame = Blame.on(duties.exact());
    String call = "making the buffer";
    Answer<H> answer =
        bench.attempt(call, blame, Buffers.budget(backing.region), () -> wrap.apply(request));
    if (answer.refused() && backing.address() % step.wordSize() != 0) {
      return null;
    }
    Held<H> held =
        new Held<>(bench.valueOf(call, blame, answer), backing, step.access(), request.home());
    monitor.note(() -> held.name() + " is made");
    backing.keepAlive();
    Reply reply = spans.first(held, blame, "on a new buffer");
    if (reply == null) {
      return null;
    }
    held.windows.add(reply);
    held.exact = judge(held, reply);
    if (held.exact && held.access == Access.WRITE) {
      backing.adopt(reply.span());
    }
    return held;
  }

  private boolean isPossible(Make step) {
    return declared.wordSizes().contains(step.wordSize())
        && declared.ownerships().contains(step.ownership())
        && declared.accesses().contains(step.access())
        && backings.size() < NAMES.length()
        && homes.hasRoom()
        && monitor.shadow().hasRoom((long) step.words() * step.wordSize(), false);
  }

  private Backing allocate(Make step) {
    // Nothing binds the alignment of no words at all.
    boolean aligned = declared.typedWords() || step.words() == 0;
    int skew = step.skew() & (aligned ? -step.wordSize() : -1);
    String name = String.valueOf(NAMES.charAt(backings.size()));
    Region region = monitor.shadow().allocate(name, step.words(), step.wordSize(), skew, false);
    monitor.narrate(
        () ->
            name
                + " = "
                + Labels.of(step.ownership())
                + " "
                + Labels.of(step.access())
                + " "
                + region);
    Backing backing = new Backing(bench, region, step.ownership(), duties.alive());
    backings.put(region, backing);
    return backing;
  }

  private boolean judge(Held<?> held, Reply reply) {
    Region region = held.region();
    Span span = reply.span();
    Blame blame = Blame.on(duties.exact());
    String fault;
    if (span.address() % region.wordSize() != 0) {
      fault = "which is not aligned to the word";
    } else if (span.length() != region.words()
        || (span.length() != 0 && span.address() != region.address())) {
      fault = "but was made from " + held.describe(new Span(region.address(), region.words()));
    } else {
      return true;
    }
    if (Homes.holds(held.home, span.address())) {
      fault = "inside its own handle at " + Words.address(held.home);
      blame = duties.stable() == duties.exact() ? blame : blame.unless(duties.stable());
    }
    monitor.report(
        blame,
        held.name() + " is " + held.describe(span) + ", " + fault,
        reply.moment().shows("a DMA would be given this"));
    return false;
  }
}
