package io.github.dmatck.properties.stream;

import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.stream.StreamStep.Abort;
import io.github.dmatck.properties.stream.StreamStep.Drop;
import io.github.dmatck.properties.stream.StreamStep.Finish;
import io.github.dmatck.properties.stream.StreamStep.Land;
import io.github.dmatck.properties.stream.StreamStep.Pass;
import io.github.dmatck.properties.stream.StreamStep.Poll;
import io.github.dmatck.properties.stream.StreamStep.Preempt;
import io.github.dmatck.properties.stream.StreamStep.Queue;
import io.github.dmatck.properties.stream.StreamStep.QueueAgain;
import io.github.dmatck.properties.stream.StreamStep.StartDoubleBuffer;
import io.github.dmatck.properties.stream.StreamStep.StartDuplex;
import io.github.dmatck.properties.stream.StreamStep.Swap;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays one scenario of the stream profile. */
final class StreamPlay {
  private static final int MOST_STREAMS = 2;

  /** Words that a port offers beyond the stream, to show a subject that takes too many. */
  private static final int SPARE_WORDS = 64;

  /** More cycles than a free bus needs from the end of a stall to the completion. */
  private static final int LEAD_IN = 8;

  private final List<Step> steps;
  private final Bench bench;
  private final Monitor monitor;
  private final StreamDeclaration declared;
  private final StreamWatcher watcher;
  private final Lender lender;
  private final Starter starter;
  private final long budget;

  /** The channels of dropped streams: a HAL may have dropped its only tokens for them too. */
  private final BitSet givenUp = new BitSet();

  private @Nullable Handles latest;

  StreamPlay(Bench bench, StreamDeclaration declared, Scenario scenario) {
    steps = scenario.steps();
    this.bench = bench;
    this.declared = declared;
    monitor = bench.monitor();
    watcher = new StreamWatcher(bench.chip(), monitor);
    lender = new Lender(bench, watcher, declared.ownership());
    starter =
        new Starter(
            bench,
            bench.boot(StreamSubject.class),
            watcher,
            lender,
            scenario.schedule(),
            mostWords(steps));
    budget = starter.budget();
    monitor.watchWith(watcher);
  }

  /** Returns no fewer words than the steps can put in one stream. */
  private static int mostWords(List<Step> steps) {
    int longest = 0;
    int sum = 0;
    for (Step step : steps) {
      int words = step instanceof QueueAgain ? longest : ((StreamStep) step).words();
      longest = Math.max(longest, words);
      sum += words;
    }
    return sum + SPARE_WORDS;
  }

  void play() {
    for (Step step : steps) {
      if (latest != null && !latest.flow.held.isEmpty()) {
        use(latest, step);
      } else {
        start(step);
      }
      bench.checkRunning();
    }
    bench.endOfSteps();
    conclude();
  }

  private void start(Step step) {
    if (step instanceof StartDoubleBuffer start
        && declared.wordSizes().contains(start.wordSize())
        && canStart(Kind.DOUBLE_BUFFER, start.first(), start.second())) {
      begin(() -> starter.start(start));
    } else if (step instanceof StartDuplex start
        && canStart(Kind.DUPLEX, start.first(), start.second())) {
      begin(() -> starter.start(start));
    }
  }

  /** A dropped stream that leaked its memory may keep its channels busy for ever. */
  private void begin(Supplier<Flow> start) {
    conclude();
    if (latest == null || latest.busyChannel().isEmpty()) {
      latest = new Handles(bench, watcher, start.get(), budget);
    }
  }

  private boolean canStart(Kind kind, int first, int second) {
    return starter.started() < MOST_STREAMS
        && lender.hasRoom(Flow.LONGEST_ON_FREE_BUS * Integer.BYTES)
        && declared.kinds().contains(kind)
        && !givenUp.get(first)
        && !givenUp.get(second)
        && (declared.pairs().isEmpty()
            || declared.pairs().contains(new ChannelPair(first, second)));
  }

  private void use(Handles handles, Step step) {
    Flow flow = handles.flow;
    if (step instanceof Queue queue
        && !flow.duplex
        && lender.hasRoom(queue.words() * flow.wordSize)) {
      queue(handles, queue.words());
    } else if (step instanceof QueueAgain && !flow.duplex && flow.loans.size() > 1) {
      queueAgain(handles);
    } else if (step instanceof Swap && flow.hasQueued()) {
      monitor.narrate(() -> "swap: wait for " + flow.held.get(0).region.name());
      handles.swap();
    } else if (step instanceof Poll poll && has(Operation.IS_DONE)) {
      poll(handles, poll.untilDone());
    } else if (step instanceof Pass pass && pass.cycles() > 0) {
      monitor.narrate(() -> "let " + Words.count(pass.cycles(), "cycle") + " pass");
      bench.pass(pass.cycles());
    } else if (step instanceof Land land && flow.mayStall()) {
      land(handles, land.delay());
    } else if (step instanceof Preempt preempt) {
      monitor.narrate(
          () ->
              "interrupts of " + Words.count(preempt.cycles(), "cycle") + " hold up the next call");
      watcher.preemption.atEachAccess(preempt.cycles());
    } else if (step instanceof Finish) {
      finish(handles);
    } else if (step instanceof Abort && has(Operation.ABORT)) {
      monitor.narrate(() -> "abort");
      handles.abort();
    } else if (step instanceof Drop && has(Operation.CLOSE)) {
      monitor.narrate(() -> "drop the handle");
      handles.drop();
      givenUp.set(flow.channels.first());
      givenUp.set(flow.channels.second());
    }
  }

  private void queue(Handles handles, int words) {
    Flow flow = handles.flow;
    boolean swaps = flow.hasQueued();
    monitor.narrate(
        () -> (swaps ? "swap, then queue " : "queue ") + Words.amount(words, flow.wordSize));
    if (swaps) {
      handles.swap();
    }
    handles.queue(lender.lendNext(flow, flow.held.get(0).destination, words));
  }

  private void queueAgain(Handles handles) {
    Flow flow = handles.flow;
    boolean swaps = flow.hasQueued();
    Loan back = flow.loans.get(flow.loans.size() - 2);
    monitor.narrate(() -> (swaps ? "swap, then queue " : "queue ") + back.region.name() + " again");
    if (swaps) {
      handles.swap();
    }
    new Audit(bench, watcher, flow).beforeReuse(back);
    handles.queue(lender.lendAgain(flow, back));
  }

  private void poll(Handles handles, boolean untilDone) {
    monitor.narrate(() -> untilDone ? "poll until it is done" : "ask whether it is done");
    if (untilDone) {
      handles.pollUntilDone();
    } else {
      handles.isDone();
    }
  }

  /** The lead-in lets the shortest delay land before the next call's first instruction. */
  private void land(Handles handles, int delay) {

    Flow flow = handles.flow;
    monitor.narrate(() -> "run into the stall, which ends after " + Words.count(delay, "cycle"));
    bench.settle(budget);
    OptionalInt channel = handles.busyChannel();
    if (channel.isPresent() && bench.land(channel.getAsInt(), delay, flow::release)) {
      flow.stallAfter = StreamStep.NO_STALL;
      bench.pass(LEAD_IN + flow.line.period());
    }
  }

  private void finish(Handles handles) {
    monitor.narrate(() -> handles.flow.hasQueued() ? "swap, then wait for the end" : "wait");
    handles.finish();
  }

  /** Ends the latest stream if the steps did not, and lets whatever it left running show. */
  private void conclude() {
    if (latest == null) {
      return;
    }
    if (!latest.flow.held.isEmpty()) {
      finish(latest);
    }
    latest.flow.release();
    bench.settle(budget);
    bench.checkRunning();
    new Audit(bench, watcher, latest.flow).run();
  }

  private boolean has(Operation operation) {
    return declared.operations().contains(operation);
  }
}
