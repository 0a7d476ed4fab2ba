package io.github.dmatck.profiles.buffer;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.KitDma;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.Picks;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one scenario, in the hands of a correct caller. One that has gone wrong is set
 * aside, since whatever it did next would be the same defect.
 */
public class BufferPlayer implements Watcher, BufferEvents {
  private static final String NAMES = "abcdefghijklmnopqrstuvwxyz";

  /** The DMA on a longer window would cost time and show nothing new. */
  private static final int MOST_DMA_WORDS = 1100;

  private static final int MOST_LOADS = 16;
  private static final int CYCLES_PER_DMA_WORD = 5000;

  protected final Bench bench;
  protected final ScenarioMonitor monitor;
  protected final HandleQueries queries;
  private final BufferDeclaration declared;
  private final Function<BufferRequest, BufferHandle> wrap;
  private final @Nullable BufferSubject typed;
  private final HandleSlots slots;
  private final Map<KitRegion, HeldBuffer> made = new HashMap<>();
  private final List<HeldBuffer> live = new ArrayList<>();

  private record Request(Memory memory, Access access, int home) implements BufferRequest {}

  /**
   * Watches the bench, on which the subject has been started.
   *
   * @param typed the subject, in the profile that asks about the words in a buffer
   */
  protected BufferPlayer(
      Bench bench,
      BufferDeclaration declared,
      Function<BufferRequest, BufferHandle> wrap,
      @Nullable BufferSubject typed) {
    this.bench = bench;
    this.declared = declared;
    this.wrap = wrap;
    this.typed = typed;
    monitor = bench.monitor();
    queries = new HandleQueries(bench);
    slots = new HandleSlots(bench.chip());
  }

  public final void play(List<Step> steps) {
    monitor.watchWith(this);
    monitor.reserveDma(true);
    for (Step step : steps) {
      bench.checkRunning();
      if (!bench.panicked()) {
        ((BufferStep) step).playOn(this);
        monitor.observations().obstruct();
      }
    }
  }

  /**
   * Acts on a buffer, counted back among those still held.
   *
   * @param action tells whether the kit still holds a sound handle afterwards
   */
  protected final void with(
      int pick, Predicate<HeldBuffer> possible, Predicate<HeldBuffer> action) {
    Picks.fromEnd(live, pick).filter(possible).filter(action.negate()).ifPresent(live::remove);
  }

  /** Tells whether the subject named the right memory when the buffer was made. */
  protected static boolean isExact(HeldBuffer buffer) {
    return buffer.exact;
  }

  /** Forbids freeing, as the call that has just ended left the handle alive. */
  protected final void keepAlive(HeldBuffer buffer) {
    pin(buffer, monitor.now().shows("the handle holds the memory"), "while its handle lives");
  }

  private void pin(HeldBuffer buffer, Evidence since, String until) {
    buffer.pin = new HeldBuffer.Pin(since, until);
    bench.publish(new Pinned(buffer));
  }

  @Override
  public final void cpuAccess(@Nullable KitRegion region, int address, int size, boolean store) {
    HeldBuffer buffer = made.get(region);
    Moment freed = buffer == null ? null : buffer.freed();
    if (buffer != null && freed != null) {
      bench.publish(new UsedAfterFree(buffer, address, freed));
    } else if (buffer != null && store) {
      buffer.stored = monitor.now();
    } else if (store) {
      bench.publish(new StrayStore(address, bench.outermostCall()));
    }
  }

  void make(BufferStep.Make step) {
    if (!declared.wordSizes().contains(step.wordSize())
        || !declared.ownerships().contains(step.ownership())
        || !declared.accesses().contains(step.access())
        || made.size() == NAMES.length()
        || !slots.hasRoom()
        || !monitor.shadow().hasRoom((long) step.words() * step.wordSize(), false)) {
      return;
    }
    // Nothing binds the alignment of no words at all.
    boolean aligned = declared.typedWords() || step.words() == 0;
    int skew = step.skew() & (aligned ? -step.wordSize() : -1);
    String name = String.valueOf(NAMES.charAt(made.size()));
    KitRegion region = monitor.shadow().allocate(name, step.words(), step.wordSize(), skew, false);
    monitor.narrate(
        () ->
            name
                + " = "
                + Words.label(step.ownership())
                + " "
                + Words.label(step.access())
                + " "
                + region);
    HeldBuffer buffer = new HeldBuffer(bench, region, step, slots.fresh());
    made.put(region, buffer);
    Request request = new Request(buffer, step.access(), buffer.slot);
    Answer<BufferHandle> answer =
        bench.attempt(Action.MAKE.on(buffer), buffer.budget(), () -> wrap.apply(request));
    if (answer.refused() && skew % step.wordSize() != 0) {
      return;
    }
    buffer.handle = bench.valueOf(answer);
    monitor.note(() -> name + " is made");
    keepAlive(buffer);
    queries.first(buffer, Occasion.NEW).ifPresent(reply -> hold(buffer, reply));
  }

  private void hold(HeldBuffer buffer, HeldBuffer.Reply reply) {
    buffer.windows.add(reply);
    buffer.exact = bench.publish(new Made(buffer, reply));
    if (buffer.exact) {
      buffer.acceptClearing();
    }
    live.add(buffer);
  }

  void ask(int pick) {
    with(
        pick, buffer -> true, buffer -> confirmBefore(buffer, "ask %s for its pointer and length"));
  }

  void move(int pick) {
    with(pick, it -> slots.hasRoom(), it -> confirmBefore(it, "move %s's handle") && move(it));
  }

  private boolean move(HeldBuffer buffer) {
    buffer.slot = slots.move(buffer.slot);
    monitor.note(() -> buffer.name() + "'s handle moves to " + Words.address(buffer.slot));
    bench.perform(
        Action.MOVE.on(buffer), buffer.budget(), () -> buffer.handle().movedTo(buffer.slot));
    bench.publish(new Moved(buffer));
    return queries.confirm(buffer, Occasion.MOVED);
  }

  void runDma(int pick, int pattern) {
    with(pick, this::canRunDma, it -> runDma(it, pattern));
  }

  /** Copies the window out of a read buffer, or fills that of a write buffer, as a driver would. */
  private boolean runDma(HeldBuffer buffer, int pattern) {
    boolean fills = buffer.access == Access.WRITE;
    if (!confirmBefore(buffer, fills ? "the DMA fills %s" : "the DMA reads %s")) {
      return false;
    }
    Span window = buffer.window().span();
    int size = buffer.wordSize();
    KitRegion other = monitor.shadow().allocate("other", window.length(), size, 0, false);
    if (fills) {
      Sram sram = bench.chip().sram();
      sram.write(other.address(), Patterns.noise(other.bytes(), pattern));
      sram.poke(other.address(), size, pattern);
      buffer.expect(window.address(), sram.read(other.address(), other.bytes()));
      KitDma.copy(bench, 0, other.address(), window.address(), window.length(), size);
    } else {
      KitDma.copy(bench, 0, window.address(), other.address(), window.length(), size);
    }
    bench.settle(Bench.CALL_BUDGET + (long) window.length() * CYCLES_PER_DMA_WORD);
    bench.publish(new DmaRan(buffer));
    if (fills && typed != null) {
      readBack(buffer);
    }
    return queries.confirm(buffer, Occasion.USED);
  }

  private boolean canRunDma(HeldBuffer buffer) {
    int words = buffer.window().span().length();
    return buffer.exact
        && words > 0
        && words <= MOST_DMA_WORDS
        && monitor.shadow().hasRoom((long) words * buffer.wordSize(), false);
  }

  /** Reads the first words and the last through the subject. */
  private void readBack(HeldBuffer buffer) {
    Moment written = monitor.note(() -> "the DMA has filled " + buffer.name());
    int last = buffer.length() - 1;
    for (int count = 0; count <= Math.min(last, MOST_LOADS); count++) {
      int index = count == MOST_LOADS ? last : count;
      OptionalInt loaded =
          bench.call(Action.LOAD.on(buffer), buffer.budget(), () -> buffer.handle().load(index));
      if (loaded.isEmpty()
          || !bench.publish(new Loaded(buffer, index, loaded.getAsInt(), written))) {
        return;
      }
    }
  }

  void end(int pick, boolean forget) {
    with(pick, buffer -> true, buffer -> end(buffer, forget));
  }

  private boolean end(HeldBuffer buffer, boolean forget) {
    Supplier<String> story = () -> (forget ? "forget " : "drop ") + buffer.name();
    monitor.narrate(story);
    Moment moment = monitor.note(story);
    if (forget) {
      pin(buffer, moment.shows("the memory must leak with it"), "after its handle was forgotten");
    } else {
      buffer.unpin();
      bench.perform(Action.DROP.on(buffer), buffer.budget(), buffer.handle()::close);
    }
    bench.publish(new Ended(buffer));
    return false;
  }

  void offer(BufferSubject.Element element) {
    BufferSubject subject = typed;
    if (subject != null && declared.accesses().contains(Access.WRITE)) {
      String wanted = "a write buffer of " + Words.label(element) + " elements";
      monitor.narrate(() -> "ask for " + wanted);
      Call call = Action.OFFER.on(element).named("asking for " + wanted);
      Answer<Boolean> accepted =
          bench.attempt(call, Bench.CALL_BUDGET, () -> subject.acceptsForWriting(element));
      if (!accepted.refused() && accepted.value()) {
        bench.publish(new OfferAccepted(wanted));
      }
    }
  }

  /** Tells the step, in which {@code %s} is the buffer, and whether it can be played. */
  protected final boolean confirmBefore(HeldBuffer buffer, String story) {
    monitor.narrate(() -> story.replace("%s", buffer.name()));
    return queries.confirm(buffer);
  }
}
