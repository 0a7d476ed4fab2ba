package io.github.dmatck.properties.stream;

import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.peripherals.PacedPort;
import io.github.dmatck.hardware.peripherals.Spi;
import io.github.dmatck.lending.Loan;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Action;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferHandle;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a stream scenario: sets peripherals up, and has the subject start streams on them. */
final class StreamPlayer implements StreamEvents {
  private static final int MOST_STREAMS = 2;

  /** Words that a port offers beyond the stream, to show a subject that takes too many. */
  private static final int SPARE_WORDS = 64;

  /** The cycles that a transfer takes on a free bus, at most. */
  private static final int TRANSFER_CYCLES = 4;

  /** Allows for a subject that handles each word with the CPU, unoptimised. */
  private static final int CPU_CYCLES_PER_WORD = 400;

  final Bench bench;
  final StreamBus bus;
  private final StreamDeclaration declared;
  private final StreamSubject subject;
  private final List<Step> steps;
  private final int mostWords;
  private final long budget;

  /** The channels of dropped streams: a HAL may have dropped its only tokens for them too. */
  private final BitSet givenUp = new BitSet();

  private int started;
  private int buffers;
  private @Nullable StreamCalls latest;

  StreamPlayer(Bench bench, StreamDeclaration declared, List<Step> steps) {
    this.bench = bench;
    this.declared = declared;
    this.steps = steps;
    bus = new StreamBus(bench, declared.ownership());
    subject = bench.boot(StreamSubject.class);
    mostWords = mostWords(steps);
    budget = 2L * Bench.CALL_BUDGET + mostWords * (CPU_CYCLES_PER_WORD + 2L * framePeriod());
    bench.monitor().watchWith(bus);
  }

  /** Returns no fewer words than the steps can put in one stream. */
  private static int mostWords(List<Step> steps) {
    int longest = 0;
    int sum = 0;
    for (Step step : steps) {
      int words = step.equals(new StreamStep.QueueAgain()) ? longest : ((StreamStep) step).words();
      longest = Math.max(longest, words);
      sum += words;
    }
    return sum + SPARE_WORDS;
  }

  /** In a shorter period the bus could not serve both channels, under any driver. */
  private int framePeriod() {
    DmaTiming timing = bench.schedule().bus();
    int transfer = TRANSFER_CYCLES + timing.issueGap() + timing.readStall() + timing.writeStall();
    return Math.max(bench.schedule().peripheralPeriod(), 2 * transfer);
  }

  void play() {
    for (Step step : steps) {
      ((StreamStep) step).playOn(this);
      bench.checkRunning();
    }
    bench.endOfSteps();
    conclude();
  }

  /** Returns the stream that holds buffers, if one does. */
  Optional<StreamCalls> running() {
    return Optional.ofNullable(latest).filter(it -> !it.stream.held.isEmpty());
  }

  /** As {@link #running}, if the subject has the operation. */
  Optional<StreamCalls> offering(Operation operation) {
    return running().filter(it -> declared.operations().contains(operation));
  }

  void drop(StreamCalls calls) {
    calls.drop();
    givenUp.set(calls.stream.channels.first());
    givenUp.set(calls.stream.channels.second());
  }

  void queue(StreamCalls calls, int words) {
    StreamState stream = calls.stream;
    if (!stream.duplex && bench.monitor().shadow().hasRoom((long) words * stream.wordSize, false)) {
      calls.queue(Words.amount(words, stream.wordSize), () -> nextBuffer(stream, words));
    }
  }

  void startDoubleBuffer(StreamStep.StartDoubleBuffer step) {
    ChannelPair channels = new ChannelPair(step.first(), step.second());
    if (!declared.wordSizes().contains(step.wordSize())
        || !makeWayFor(StreamDeclaration.Kind.DOUBLE_BUFFER, channels)) {
      return;
    }
    PacedPort paced = bench.chip().port(started);
    StreamPort port = StreamPort.of(paced, bench.schedule().peripheralPeriod());
    StreamState stream = open(channels, false, step.wordSize(), port, step.stallAfter());
    if (!step.sends()) {
      paced.feed(Patterns.words(stream.data, stream.wordSize));
    }
    Loan loan = bus.lend(stream, nextBuffer(stream, step.words()), !step.sends(), stream.data, 0);
    Supplier<String> story =
        () ->
            (step.sends() ? "start to send " : "start to receive ")
                + Words.amount(step.words(), step.wordSize())
                + (" (" + loan.name() + "), double-buffered" + stream.circumstances());
    bench.monitor().narrate(story);
    start(
        stream,
        () ->
            step.sends()
                ? subject.startDoubleBuffer(channels, loan, port.transmit())
                : subject.startDoubleBuffer(channels, port.receive(), loan));
  }

  void startDuplex(StreamStep.StartDuplex step) {
    ChannelPair channels = new ChannelPair(step.first(), step.second());
    if (!makeWayFor(StreamDeclaration.Kind.DUPLEX, channels)) {
      return;
    }
    Spi spi = bench.chip().spi(0);
    StreamPort port = StreamPort.of(spi, framePeriod());
    spi.reset();
    spi.enable(Byte.SIZE);
    spi.farEnd().setFramePeriod(port.period());
    StreamState stream = open(channels, true, 1, port, step.stallAfter());
    byte[] answers = Patterns.noise(step.bytes(), -started);
    spi.farEnd().feed(Patterns.words(answers, 1));
    Loan tx =
        bus.lend(stream, bus.allocate(stream, "tx" + started, step.bytes()), false, stream.data, 0);
    Loan rx =
        bus.lend(stream, bus.allocate(stream, "rx" + started, step.bytes()), true, answers, 0);
    Supplier<String> story =
        () ->
            ("start to exchange " + Words.amount(step.bytes(), 1) + " with an SPI")
                + stream.circumstances()
                + (step.preempted() ? "; an interrupt comes once a channel runs" : "");
    bench.monitor().narrate(story);
    int untilOverrun = bench.schedule().bus().startDelay() + (Spi.DEPTH + 2) * port.period();
    bus.preemption.onceTriggered(step.preempted() ? untilOverrun : 0);
    start(stream, () -> subject.startDuplex(channels, tx, port.transmit(), port.receive(), rx));
    bus.preemption.callEnded();
    bench.publish(new DuplexStarted(spi.overruns()));
  }

  private void start(StreamState stream, Supplier<TransferHandle> code) {
    latest =
        new StreamCalls(
            bench, bus, stream, bench.call(Action.START.on(stream), budget, code), budget);
  }

  private Region nextBuffer(StreamState stream, int words) {
    return bus.allocate(stream, "buf" + buffers++, words);
  }

  private StreamState open(
      ChannelPair channels, boolean duplex, int size, StreamPort port, int stallAfter) {
    byte[] data = Patterns.noise(mostWords * size, started++);
    return new StreamState(channels, duplex, size, port, data, stallAfter);
  }

  /** Tells whether such a stream can start now, and if so brings the last one to rest. */
  private boolean makeWayFor(StreamDeclaration.Kind kind, ChannelPair channels) {
    if (running().isPresent()
        || started == MOST_STREAMS
        || !bench.monitor().shadow().hasRoom(StreamState.LONGEST_ON_FREE_BUS * Integer.BYTES, false)
        || !declared.kinds().contains(kind)
        || givenUp.get(channels.first())
        || givenUp.get(channels.second())
        || !(declared.pairs().isEmpty() || declared.pairs().contains(channels))) {
      return false;
    }
    conclude();
    // A dropped stream that leaked its memory may keep its channels busy for ever.
    return latest == null || latest.stream.busyChannel(bench.chip().dma()).isEmpty();
  }

  private void conclude() {
    if (latest != null) {
      latest.conclude();
    }
  }
}
