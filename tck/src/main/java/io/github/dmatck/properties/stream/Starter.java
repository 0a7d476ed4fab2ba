package io.github.dmatck.properties.stream;

import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.peripherals.PacedPort;
import io.github.dmatck.hardware.peripherals.Spi;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.properties.stream.StreamStep.StartDoubleBuffer;
import io.github.dmatck.properties.stream.StreamStep.StartDuplex;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamSubject;

/** Sets a peripheral up, and has the subject start a stream on it. */
final class Starter {
  /** The cycles that a transfer takes on a free bus, at most. */
  private static final int TRANSFER_CYCLES = 4;

  /** Allows for a subject that handles each word with the CPU, unoptimised. */
  private static final int CPU_CYCLES_PER_WORD = 400;

  private final Bench bench;
  private final Monitor monitor;
  private final StreamSubject subject;
  private final StreamWatcher watcher;
  private final Lender lender;
  private final Schedule schedule;
  private final int mostWords;
  private int started;

  Starter(
      Bench bench,
      StreamSubject subject,
      StreamWatcher watcher,
      Lender lender,
      Schedule schedule,
      int mostWords) {
    this.mostWords = mostWords;
    this.bench = bench;
    this.monitor = bench.monitor();
    this.subject = subject;
    this.watcher = watcher;
    this.lender = lender;
    this.schedule = schedule;
  }

  /**
   * Returns a frame period in which the bus serves both channels. With a shorter one the receive
   * FIFO would overrun under any driver.
   */
  static int framePeriod(Schedule schedule) {
    DmaTiming bus = schedule.bus();
    int transfer = TRANSFER_CYCLES + bus.issueGap() + bus.readStall() + bus.writeStall();
    return Math.max(schedule.peripheralPeriod(), 2 * transfer);
  }

  /** Returns more cycles than any stream takes. */
  long budget() {
    return 2L * Bench.CALL_BUDGET + mostWords * (CPU_CYCLES_PER_WORD + 2L * framePeriod(schedule));
  }

  int started() {
    return started;
  }

  Flow start(StartDoubleBuffer step) {
    PacedPort port = bench.chip().port(started);
    ChannelPair channels = new ChannelPair(step.first(), step.second());
    Line line = Line.of(port, schedule.peripheralPeriod());
    Flow flow = open(channels, false, step.wordSize(), line, step.stallAfter());
    if (!step.sends()) {
      port.feed(Patterns.words(flow.data, flow.wordSize));
    }
    Loan loan = lender.lendNext(flow, !step.sends(), step.words());
    monitor.narrate(
        () ->
            (step.sends() ? "start to send " : "start to receive ")
                + Words.amount(step.words(), step.wordSize())
                + " ("
                + loan.region.name()
                + "), double-buffered"
                + circumstances(flow));
    flow.handle =
        bench.call(
            "start",
            Blame.on(Rule.STREAM_1),
            budget(),
            () ->
                step.sends()
                    ? subject.startDoubleBuffer(channels, loan, line.transmit())
                    : subject.startDoubleBuffer(channels, line.receive(), loan));
    return flow;
  }

  Flow start(StartDuplex step) {
    Spi spi = bench.chip().spi(0);
    ChannelPair channels = new ChannelPair(step.first(), step.second());
    Line line = Line.of(spi, framePeriod(schedule));
    spi.reset();
    spi.enable(Byte.SIZE);
    spi.farEnd().setFramePeriod(line.period());
    Flow flow = open(channels, true, 1, line, step.stallAfter());
    byte[] answers = Patterns.noise(step.bytes(), -started);
    spi.farEnd().feed(Patterns.words(answers, 1));
    Loan source = lender.lend(flow, "tx" + started, false, flow.data, step.bytes());
    Loan destination = lender.lend(flow, "rx" + started, true, answers, step.bytes());
    flow.words = step.bytes();
    monitor.narrate(
        () ->
            "start to exchange "
                + Words.amount(step.bytes(), 1)
                + " with an SPI"
                + circumstances(flow)
                + (step.preempted() ? "; an interrupt comes once a channel runs" : ""));
    int untilOverrun = schedule.bus().startDelay() + (Spi.DEPTH + 2) * line.period();
    watcher.preemption.onceTriggered(step.preempted() ? untilOverrun : 0);
    flow.handle =
        bench.call(
            "start",
            Blame.on(Rule.STREAM_3),
            budget(),
            () ->
                subject.startDuplex(
                    channels, source, line.transmit(), line.receive(), destination));
    watcher.preemption.callEnded();
    if (spi.overruns() > 0) {
      monitor.reportAndStop(
          watcher.blame(Rule.STREAM_3),
          "the receive FIFO overran, since transmit ran before receive was armed",
          monitor
              .note(() -> "start returns")
              .shows(Words.count(spi.overruns(), "frame") + " lost"));
    }
    return flow;
  }

  private Flow open(ChannelPair channels, boolean duplex, int size, Line line, int stallAfter) {
    byte[] data = Patterns.noise(mostWords * size, started++);
    Flow flow = new Flow(channels, duplex, size, line, data);
    if (stallAfter >= 0) {
      flow.stallAfter = stallAfter;
      line.allow().accept(stallAfter);
    }
    watcher.begin(flow);
    return flow;
  }

  private static String circumstances(Flow flow) {
    return " on channels "
        + flow.channels.first()
        + " and "
        + flow.channels.second()
        + (flow.mayStall()
            ? "; the peripheral stalls after " + Words.amount(flow.stallAfter, flow.wordSize)
            : "");
  }
}
