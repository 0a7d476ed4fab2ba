package io.github.dmatck.profiles.lease;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.Shadow;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Picks;
import io.github.dmatck.profiles.lease.LeaseState.Phase;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseHandle.Taken;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** One run of a lease scenario, as a correct caller. */
final class LeasePlayer implements LeaseEvents {
  private static final List<String> NAMES = List.of("a", "b", "c");

  final Bench bench;
  final LeaseDeclaration declared;
  final LeaseDma dma;
  final OwnerCalls owner;
  private final ScenarioMonitor monitor;
  private final LeaseSubject subject;
  private final LeaseWatcher watcher;
  private final List<LeaseBuffer> buffers = new ArrayList<>();

  LeasePlayer(Bench bench, LeaseDeclaration declared) {
    this.bench = bench;
    this.declared = declared;
    monitor = bench.monitor();
    subject = bench.boot(LeaseSubject.class);
    watcher = new LeaseWatcher(bench);
    dma = new LeaseDma(bench);
    owner = new OwnerCalls(bench, watcher, dma, declared.features());
  }

  void play(List<Step> steps) {
    monitor.watchWith(watcher);
    monitor.reserveDma(true);
    for (Step step : steps) {
      bench.checkRunning();
      ((LeaseStep) step).playOn(this);
    }
    List.copyOf(watcher.leases).stream().filter(LeasePlayer::isScoped).forEach(this::takeIdle);
  }

  boolean has(Feature feature) {
    return declared.features().contains(feature);
  }

  Optional<LeaseBuffer> buffer(int pick, Predicate<LeaseBuffer> suits) {
    return Picks.fromStart(buffers.stream().filter(suits).toList(), pick);
  }

  Optional<LeaseState> lease(int pick, Predicate<LeaseState> suits) {
    return Picks.fromStart(
        watcher.leases.stream().filter(it -> it.phase == Phase.LENT).filter(suits).toList(), pick);
  }

  static boolean isScoped(LeaseState lease) {
    return lease.buffer.ownership() == Ownership.SCOPED;
  }

  void create(LeaseStep.Create step) {
    Shadow shadow = monitor.shadow();
    int size = step.wordSize();
    long bytes = (long) step.words() * size;
    if (buffers.size() == NAMES.size()
        || !declared.ownerships().contains(step.ownership())
        || !shadow.hasRoom(bytes, false)) {
      return;
    }
    boolean onStack = step.ownership() == Ownership.SCOPED && shadow.hasRoom(bytes, true);
    int skew = Math.floorMod(step.skew() * size, Integer.BYTES);
    KitRegion region =
        shadow.allocate(NAMES.get(buffers.size()), step.words(), size, skew, onStack);
    LeaseBuffer buffer = new LeaseBuffer(bench, region, step.ownership());
    monitor.narrate(() -> region.name() + " = " + Words.label(step.ownership()) + " " + region);
    buffer.adoptedAs(
        bench.call(
            Action.MAKE.on(buffer).named("adopt"),
            dma.budget(buffer),
            () -> subject.adopt(buffer)));
    buffers.add(buffer);
  }

  void lend(LeaseBuffer buffer, LeaseStep.Lend step) {
    lend(new LeaseState(buffer, terms(buffer, step)));
  }

  void lend(LeaseBuffer buffer, LeaseRules.LendRange step) {
    SliceRange range = step.range().in(buffer.span(), buffer.length(), buffer.wordSize());
    boolean writable = !(step.readOnly() && has(Feature.READ_ONLY));
    lend(
        new LeaseState(
            buffer, new LeaseTerms(writable, true, range.start(), range.end(), freeChannel(0))));
  }

  private void lend(LeaseState lease) {
    LeaseBuffer buffer = lease.buffer;
    monitor.narrate(() -> "lend " + lease.name() + (lease.terms.writable() ? "" : ", read-only"));
    lease.lent = monitor.note(() -> "lend " + lease.name());
    lease.coverage.reset();
    buffer.lease = lease;
    watcher.leases.add(lease);
    Answer<LeaseHandle> answer =
        bench.attempt(
            Action.LEND.on(buffer),
            dma.budget(buffer),
            () -> buffer.lendable().lend(lease.asked, watcher));
    if (answer.refused() && lease.hasBadWindow()) {
      bench.publish(new WindowRefused());
      bench.checkRunning();
    }
    lease.grantedAs(bench.valueOf(answer));
    lease.lent = monitor.note(() -> "lend returns");
    if (lease.hasBadWindow()) {
      // Its fence can be judged only if it has the right region.
      locate(lease);
      bench.checkRunning();
    }
    if (!bench.publish(new Lent(lease))) {
      buffer.accept(buffer.span());
    }
    locate(lease);
  }

  private LeaseRequest terms(LeaseBuffer buffer, LeaseStep.Lend step) {
    int length = buffer.length();
    boolean windowed = step.windowed() && has(Feature.WINDOWS);
    int start = windowed ? Math.floorMod(step.before(), length + 1) : 0;
    int end = windowed ? length - Math.floorMod(step.after(), length - start + 1) : length;
    boolean writable = !(step.readOnly() && has(Feature.READ_ONLY));
    return new LeaseTerms(writable, windowed, start, end, freeChannel(step.channel()));
  }

  private int freeChannel(int wanted) {
    int channel = Math.floorMod(wanted, Require.CHANNELS);
    boolean inUse = watcher.leases.stream().anyMatch(lease -> lease.terms.channel() == channel);
    return inUse ? freeChannel(channel + 1) : channel;
  }

  /** Asks for the pointer and the length, as a driver does before it programs the DMA. */
  private void locate(LeaseState lease) {
    Call call = Action.LOCATE.on(lease).named("span");
    Span span = bench.call(call, dma.budget(lease.buffer), lease.handle()::span);
    bench.noteAnswer(() -> "the lease reports " + lease.buffer.describe(span));
    bench.publish(new Located(lease, span));
  }

  void use(LeaseState lease, LeaseStep.Action action) {
    switch (action) {
      case ASK -> monitor.narrate(() -> "ask the lease of " + lease.name() + " where it points");
      case MOVE -> perform(Action.MOVE.on(lease).named("move"), lease, lease.handle()::move);
      case PRINT -> perform(Action.PRINT.on(lease), lease, lease.handle()::print);
    }
    bench.publish(new Used(lease));
    locate(lease);
  }

  void abandon(LeaseState lease, boolean forget) {
    lease.phase = Phase.ABANDONED;
    if (forget) {
      monitor.narrate(() -> "forget the lease of " + lease.name());
    } else {
      perform(Action.DROP.on(lease), lease, lease.handle()::close);
    }
  }

  private void perform(Call call, LeaseState lease, Runnable code) {
    Supplier<String> story = () -> call.name() + " the lease of " + lease.name();
    monitor.narrate(story);
    monitor.note(story);
    bench.perform(call, dma.budget(lease.buffer), code);
  }

  void take(LeaseState lease, boolean guarded) {
    locate(lease);
    if (guarded && has(Feature.GUARDED_TAKE)) {
      takeGuarded(lease);
    } else {
      takeIdle(lease);
    }
  }

  private void takeIdle(LeaseState lease) {
    monitor.narrate(() -> "take " + lease.name() + " back, with the DMA idle");
    dma.finish();
    end(lease, bench.valueOf(attemptTake(Action.TAKE, lease, () -> lease.handle().take(watcher))));
  }

  /** Tries at once if the DMA can still write; otherwise nothing excuses a refusal. */
  private void takeGuarded(LeaseState lease) {
    int writes = lease.writesToCome;
    String dmaIs = writes > 0 ? Words.count(writes, "write") + " to come" : "the DMA idle";
    monitor.narrate(() -> "guarded take of " + lease.name() + ", with " + dmaIs);
    if (writes <= 0) {
      dma.finish();
    }
    Answer<Taken> answer =
        attemptTake(Action.GUARDED_TAKE, lease, () -> lease.handle().guardedTake(watcher));
    // Firmware that has panicked has no lease left to use.
    if (lease.takenEarly && answer.refused() && !bench.panicked()) {
      monitor.note(() -> "guarded take is refused");
      lease.phase = Phase.LENT;
      lease.refusedTake = true;
    } else {
      end(lease, bench.valueOf(answer));
    }
  }

  private Answer<Taken> attemptTake(Action action, LeaseState lease, Supplier<Taken> code) {
    monitor.note(() -> action.label() + " " + lease.name());
    lease.takenEarly = lease.writesToCome > 0;
    lease.phase = Phase.TAKING;
    lease.coverage.reset();
    return bench.attempt(action.on(lease), dma.budget(lease.buffer), code);
  }

  private void end(LeaseState lease, Taken taken) {
    LeaseBuffer buffer = lease.buffer;
    lease.ended = monitor.note(() -> "take returns " + buffer.describe(taken.region()));
    lease.phase = Phase.TAKEN;
    bench.publish(new TakeReturned(lease));
    // This shows the writes that a guard did not wait for.
    dma.finish();
    watcher.leases.remove(lease);
    buffer.lease = null;
    buffer.taken = lease;
    if (!bench.publish(new TakenBack(lease, taken))) {
      buffer.accept(buffer.span());
    }
  }
}
