package io.github.dmatck.properties.stream;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Spans;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.DoubleBufferHandle;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferHandle;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Makes the calls on the handle of one stream, and judges what they answer. */
final class Handles {
  /** How often a subject may answer "not yet" after everything has come to rest. */
  private static final int PATIENT_POLLS = 100;

  /** How long a stall outlasts a call that stops the stream, and may wait for it. */
  private static final int GRACE = 2000;

  final Flow flow;
  private final Bench bench;
  private final Monitor monitor;
  private final StreamWatcher watcher;
  private final TransferHandle handle;
  private final long budget;

  Handles(Bench bench, StreamWatcher watcher, Flow flow, long budget) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.watcher = watcher;
    this.flow = flow;
    this.handle = Objects.requireNonNull(flow.handle);
    this.budget = budget;
  }

  /** Returns a channel of the pair that is busy; of a duplex transfer, the one that ends last. */
  OptionalInt busyChannel() {
    for (int channel : channels()) {
      if (bench.chip().dma().isBusy(channel)) {
        return OptionalInt.of(channel);
      }
    }
    return OptionalInt.empty();
  }

  void queue(Loan next) {
    reachIfBusy(Rule.STREAM_1);
    run("queue", Rule.STREAM_1, () -> ((DoubleBufferHandle) handle).queue(next));
  }

  void swap() {
    flow.releaseCurrent();
    monitor.reach(Rule.STREAM_2);
    List<Span> returned =
        call("swap", Rule.STREAM_1, () -> List.copyOf(((DoubleBufferHandle) handle).swap()));
    markComplete(flow.held.get(0), "swap returned");
    takeBack("swap", Rule.STREAM_2, flow.current(), returned);
  }

  boolean isDone() {
    boolean done = call("is-done", flow.dataRule(), handle::isDone);
    Moment moment = monitor.note(() -> "is-done returns " + done);
    if (done) {
      for (Loan loan : flow.current()) {
        markComplete(loan, "it was reported as done");
        loan.withdraw(flow.doneRule(), "it was reported as done", moment.shows("too early"));
      }
    }
    return done;
  }

  void pollUntilDone() {
    flow.releaseCurrent();
    long end = bench.chip().clock().now() + budget;
    int pause = 1;
    for (int idlePolls = 0; !isDone(); pause = Math.min(pause + 1 + pause / 2, GRACE)) {
      idlePolls += bench.isQuiet() || bench.chip().clock().now() > end ? 1 : 0;
      if (idlePolls > PATIENT_POLLS) {
        monitor.reportAndStop(
            watcher.blame(flow.dataRule()),
            watcher.explain("the buffer is never reported as done"),
            monitor.now().shows("and so on for ever"));
      }
      bench.pass(pause);
    }
  }

  void finish() {
    if (flow.hasQueued()) {
      swap();
    }
    flow.releaseCurrent();
    reachIfBusy(Rule.STREAM_4);
    reachIfBusy(flow.doneRule());
    List<Span> returned = call("wait", flow.dataRule(), () -> List.copyOf(handle.await()));
    flow.finished = true;
    flow.held.forEach(loan -> loan.complete = true);
    Rule rule = flow.duplex ? Rule.STREAM_3 : Rule.STREAM_4;
    takeBack("wait", rule, List.copyOf(flow.held), returned);
    expectIdle("wait", rule);
  }

  void abort() {
    beforeStopping();
    List<Span> returned = call("abort", Rule.STREAM_4, () -> List.copyOf(handle.abort()));
    takeBack("abort", Rule.STREAM_4, List.copyOf(flow.held), returned);
    expectIdle("abort", Rule.STREAM_4);
  }

  /** What the handle neither frees nor has borrowed is leaked, and the DMA may go on with it. */
  void drop() {
    beforeStopping();
    run("drop", Rule.STREAM_4, handle::close);
    Moment moment = monitor.note(() -> "drop returns");
    for (Loan loan : flow.held) {
      if (loan.ownership() == Ownership.BORROWED) {
        loan.gone = true;
        loan.withdraw(Rule.STREAM_4, "the handle was dropped", moment.shows("the borrow ends"));
      }
    }
    if (flow.held.stream().allMatch(loan -> loan.gone)) {
      expectIdle("drop", Rule.STREAM_4);
    }
    flow.held.clear();
  }

  /** A channel that is still at work would upset what follows, and other rules would be blamed. */
  private void markComplete(Loan loan, String event) {
    loan.complete = true;
    for (int channel : channels()) {
      if (watcher.isWorkingOn(channel, loan)) {
        monitor.reportAndStop(
            watcher.blame(flow.doneRule()),
            "channel " + channel + " is still at work on " + loan.region.name() + " after " + event,
            monitor.note(() -> event).shows("too early"));
      }
    }
  }

  private int[] channels() {
    return new int[] {flow.channels.second(), flow.channels.first()};
  }

  private void beforeStopping() {
    reachIfBusy(Rule.STREAM_4);
    if (flow.mayStall() && !bench.land(flow.channels.first(), GRACE, flow::release)) {
      flow.release();
    }
  }

  private void takeBack(String call, Rule rule, List<Loan> loans, List<Span> returned) {
    Moment moment = monitor.note(() -> call + " returns");
    Spans.mismatch(returned, loans)
        .ifPresent(
            how ->
                monitor.reportAndStop(
                    watcher.blame(rule),
                    call + " " + how,
                    moment.shows("not the buffers that are due")));
    for (Loan loan : loans) {
      if (loan.gone) {
        monitor.reportAndStop(
            watcher.blame(rule),
            loan.region.name() + " came back twice: it was freed, and " + call + " returned it",
            moment.shows("already freed"));
      }
      loan.gone = true;
      loan.withdraw(rule, call + " returned", moment.shows("the caller owns it from here on"));
    }
    flow.held.removeAll(loans);
    bench.checkRunning();
  }

  private void expectIdle(String call, Rule rule) {
    OptionalInt busy = busyChannel();
    if (busy.isPresent()) {
      monitor.reportAndStop(
          watcher.blame(rule),
          watcher.explain("channel " + busy.getAsInt() + " is busy after " + call + " returned"),
          monitor.now().shows("the stream has no memory from here on"));
    }
  }

  private void reachIfBusy(Rule rule) {
    if (busyChannel().isPresent()) {
      monitor.reach(rule);
    }
  }

  private <T> T call(String name, Rule rule, Supplier<T> call) {
    T result = bench.call(name, watcher.blame(rule), budget, call);
    watcher.preemption.callEnded();
    return result;
  }

  private void run(String name, Rule rule, Runnable call) {
    call(
        name,
        rule,
        () -> {
          call.run();
          return true;
        });
  }
}
