package io.github.dmatck.profiles.stream;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.Cues.AtTrigger;
import io.github.dmatck.profiles.lending.DriverPlayer;
import io.github.dmatck.spi.DoubleBufferHandle;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferHandle;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Makes the calls on the handle of one stream. */
final class StreamCalls extends DriverPlayer<StreamLender> implements StreamEvents {
  final StreamState stream;
  private final TransferHandle handle;
  private final long budget;
  private boolean finished;

  /** Starts the stream. */
  StreamCalls(
      StreamLender lender, StreamState stream, Supplier<TransferHandle> start, long budget) {
    super(lender);
    this.stream = stream;
    this.budget = budget;
    if (stream.duplex && stream.mayStall()) {
      // A start that reads the SPI, and has triggered nothing, is taken to move the words itself.
      cues.atPollFrom(
          bench.chip().clock().now() + GRACE,
          bench.chip().spi(0)::owns,
          AtTrigger.LAPSES,
          stream::endStall);
    }
    handle = request(Action.START, start);
    if (stream.duplex) {
      monitor.dmaUse().asked(StreamState.class);
    }
  }

  @Override
  protected long budget() {
    return budget;
  }

  /** The declaration promises every request that the kit makes. */
  private <T> T request(Action action, Supplier<T> code) {
    Answer<T> answer = attempt(action.on(stream), code);
    if (answer.refused()) {
      allowReportOfLoss();
      throw bench.crash(answer.asCrash(Crash.Cause.REFUSAL));
    }
    return answer.value();
  }

  /** Queues a region, which is chosen once a buffer that was queued has been swapped in. */
  void queue(String what, Supplier<KitRegion> region) {
    boolean swaps = stream.hasQueued();
    monitor.narrate(() -> (swaps ? "swap, then queue " : "queue ") + what);
    if (swaps) {
      swapBuffers();
    }
    BufferLoan next =
        lender.lend(
            stream, region.get(), stream.held.get(0).destination, stream.data, stream.words());
    request(Action.QUEUE, Answer.withoutValue(() -> ((DoubleBufferHandle) handle).queue(next)));
  }

  void queueAgain() {
    if (!stream.duplex && stream.parts.size() > 1) {
      StreamState.Part back = stream.parts.get(stream.parts.size() - 2);
      queue(
          back.loan().name() + " again",
          () -> {
            // What a destination holds is lost once it is lent again.
            if (back.loan().destination) {
              audit(back);
            }
            return back.loan().region;
          });
    }
  }

  void swap() {
    if (stream.hasQueued()) {
      monitor.narrate(() -> "swap: wait for " + stream.held.get(0).name());
      swapBuffers();
    }
  }

  private void swapBuffers() {
    stream.unblockCurrent();
    List<Span> returned = collect(Action.SWAP, ((DoubleBufferHandle) handle)::swap);
    markCurrentComplete(Action.SWAP);
    giveBack(Action.SWAP, stream.current(), returned);
  }

  void poll(boolean untilDone) {
    monitor.narrate(() -> untilDone ? "poll until it is done" : "ask whether it is done");
    if (untilDone) {
      stream.unblockCurrent();
      pollUntilDone(stream, this::isDone);
    } else {
      isDone();
    }
  }

  private boolean isDone() {
    boolean done = askIsDone(stream, handle, stream.current());
    if (done) {
      markCurrentComplete(Action.IS_DONE);
    }
    return done;
  }

  /** The lead-in lets the shortest delay land before the next call's first instruction. */
  void land(int delay) {
    if (stream.mayStall()) {
      monitor.narrate(() -> "run into the stall, which ends after " + Words.count(delay, "cycle"));
      settle();
      OptionalInt channel = stream.busyChannel(bench.chip().dma());
      if (channel.isPresent() && bench.land(channel.getAsInt(), delay, stream::endStall)) {
        stream.endOfStallIsTimed();
        bench.pass(LEAD_IN + stream.port.period());
      }
    }
  }

  void stallLastWord() {
    if (stream.mayStall() && stream.hasQueued()) {
      settle();
      stream.moveStallTo(stream.words() - 1);
    }
  }

  void preempt(int cycles) {
    monitor.narrate(
        () -> "interrupts of " + Words.count(cycles, "cycle") + " hold up the next call");
    cues.preemption.atEachAccess(cycles, 0);
  }

  void finish() {
    monitor.narrate(() -> stream.hasQueued() ? "swap, then wait for the end" : "wait");
    if (stream.hasQueued()) {
      swapBuffers();
    }
    stream.unblockCurrent();
    List<Span> returned = collect(Action.WAIT, handle::await);
    finished = true;
    stream.complete.addAll(stream.held);
    giveBack(Action.WAIT, List.copyOf(stream.held), returned);
    expectIdle(Action.WAIT);
  }

  void abort() {
    beforeStopping("abort");
    giveBack(Action.ABORT, List.copyOf(stream.held), collect(Action.ABORT, handle::abort));
    expectIdle(Action.ABORT);
  }

  void drop() {
    beforeStopping("drop the handle");
    dropHandle(stream, handle, stream.held);
    if (stream.held.stream().noneMatch(BufferLoan::isHeld)) {
      expectIdle(Action.DROP);
    }
    stream.held.clear();
  }

  /** Ends the stream if the steps did not, and may let whatever it left running show. */
  void conclude(boolean toRest) {
    if (!stream.held.isEmpty()) {
      finish();
    }
    stream.endStall();
    if (toRest) {
      settle();
    }
    stream.parts.forEach(this::audit);
    if (finished) {
      bench.publish(new Finished(stream));
    }
    bench.checkRunning();
  }

  private void audit(StreamState.Part part) {
    if (stream.complete.remove(part.loan())) {
      bench.publish(new Moved(stream, part));
    }
  }

  private void markCurrentComplete(Action action) {
    for (BufferLoan loan : stream.current()) {
      stream.complete.add(loan);
      IntStream.of(stream.channels.second(), stream.channels.first())
          .filter(channel -> lender.isWorkingOn(channel, loan))
          .forEach(
              channel ->
                  bench.publish(
                      new StillAtWork(stream, action, channel, "still at work on " + loan.name())));
    }
  }

  private void expectIdle(Action action) {
    stream
        .busyChannel(bench.chip().dma())
        .ifPresent(channel -> bench.publish(new StillAtWork(stream, action, channel, "busy")));
  }

  private void beforeStopping(String story) {
    monitor.narrate(() -> story);
    stream.stopped = true;
    if (stream.mayStall() && !bench.land(stream.channels.first(), GRACE, stream::endStall)) {
      stream.endStall();
    }
  }

  private void giveBack(Action action, List<BufferLoan> due, List<Span> returned) {
    lender.giveBack(action.on(stream), due, returned);
    stream.held.removeAll(due);
    bench.checkRunning();
  }

  private List<Span> collect(Action action, Supplier<List<Span>> code) {
    Answer<List<Span>> answer = attemptToCollect(action.on(stream), code);
    if (answer.refused() && action == Action.SWAP) {
      allowReportOfLoss();
    }
    return bench.valueOf(answer);
  }

  private void allowReportOfLoss() {
    if (stream.ranDry && !bench.panicked()) {
      bench.publish(new LossReported());
      bench.checkRunning();
    }
  }
}
