package io.github.dmatck.profiles.stream;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferHandle;
import java.util.Arrays;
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

  /** Allows for a subject that handles each word with the CPU, unoptimised. */
  private static final int CPU_CYCLES_PER_WORD = 400;

  final Bench bench;
  private final StreamLender lender;
  private final StreamDeclaration declared;
  private final StreamRequests requests;
  private final StreamSubject subject;
  private final List<Step> steps;
  private final int mostWords;
  private final long budget;

  /** The channels of dropped streams: a HAL may have dropped its only tokens for them too. */
  private final BitSet givenUp = new BitSet();

  private int started;
  private int buffers;
  private @Nullable StreamCalls latest;
  private @Nullable RingCalls ring;
  private @Nullable SampleCalls samples;

  StreamPlayer(Bench bench, StreamDeclaration declared, List<Step> steps) {
    this.bench = bench;
    this.declared = declared;
    requests = new StreamRequests(declared);
    this.steps = steps;
    lender = new StreamLender(bench, declared.ownership());
    subject = bench.boot(StreamSubject.class);
    mostWords = mostWords(steps);
    // A call may have to wait for fillers to end.
    long fillerWords =
        declared.filler().isEmpty() ? 0 : 4 * Math.max(SPARE_WORDS, declared.leastWords());
    budget =
        2L * Bench.CALL_BUDGET
            + (mostWords + fillerWords) * (CPU_CYCLES_PER_WORD + 2L * framePeriod());
    lender.attach();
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

  private int framePeriod() {
    return Math.max(bench.schedule().peripheralPeriod(), bench.schedule().shortestFrame());
  }

  void play() {
    for (Step step : steps) {
      ((StreamStep) step).playOn(this);
      bench.checkRunning();
    }
    bench.endOfSteps();
    concludeLatest(true);
    ring().ifPresent(RingCalls::conclude);
    samples().ifPresent(SampleCalls::conclude);
  }

  Optional<SampleCalls> samples() {
    return Optional.ofNullable(samples);
  }

  void startSamples(SampleStep.StartSamples step) {
    if (started == 0
        && declared.kinds().contains(StreamDeclaration.Kind.SAMPLES)
        && declared.wordSizes().contains(step.wordSize())
        && requests.directions().contains(step.sends())) {
      started = MOST_STREAMS;
      samples = new SampleCalls(lender, declared, step);
      samples.start(subject);
    }
  }

  Optional<RingCalls> ring() {
    return Optional.ofNullable(ring);
  }

  void startRing(RingStep.StartRing step) {
    ChannelPair channels = new ChannelPair(step.first(), step.second());
    if (started == 0
        && declared.kinds().contains(StreamDeclaration.Kind.RING)
        && declared.wordSizes().contains(step.wordSize())
        && requests.ringLengths().contains(step.words())
        && requests.admits(channels)
        && bench.monitor().shadow().hasRoom(3L * step.words() * step.wordSize(), false)) {
      started = MOST_STREAMS;
      ring = new RingCalls(lender, requests, step);
      ring.start(subject, channels);
    }
  }

  void preempt(StreamCalls calls, int cycles) {
    calls.preempt(calls.stream.endless ? requests.bearablePreemption(cycles) : cycles);
  }

  /** Times the end of the stall from the next end of a channel, and lands the other's. */
  void endStallAfterNextEnd(int delay) {
    bench
        .monitor()
        .narrate(
            () -> "the stall is to end " + Words.count(delay, "cycle") + " after a channel does");
    running().ifPresent(StreamCalls::stallLastWord);
    lender.cues.atNextEnd(channel -> landOther(lender.latest(), channel, delay));
  }

  private void landOther(@Nullable StreamState stream, int ended, int delay) {
    if (stream != null && stream.mayStall()) {
      ChannelPair pair = stream.channels;
      int other = ended == pair.first() ? pair.second() : pair.first();
      if (bench.land(other, delay, stream::endStall)) {
        stream.endOfStallIsTimed();
      }
    }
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
    if (!stream.duplex
        && requests.admits(words)
        && bench.monitor().shadow().hasRoom((long) words * stream.wordSize, false)) {
      calls.queue(Words.amount(words, stream.wordSize), () -> nextBuffer(stream, words));
    }
  }

  void startDoubleBuffer(StreamStep.StartDoubleBuffer step) {
    ChannelPair channels = new ChannelPair(step.first(), step.second());
    if (!declared.wordSizes().contains(step.wordSize())
        || !requests.directions().contains(step.sends())
        || (declared.filler().isPresent() && started > 0)
        || !makeWayFor(StreamDeclaration.Kind.DOUBLE_BUFFER, channels, step.words())) {
      return;
    }
    PacedPort paced = bench.chip().port(started);
    int period =
        Math.max(
            bench.schedule().peripheralPeriod(),
            declared.isEndless() ? StreamRequests.ENDLESS_PERIOD : 1);
    paced.setPeriod(period);
    StreamPort port = StreamPort.of(paced, period);
    StreamState stream = open(channels, false, step.wordSize(), port, step.stallAfter());
    if (!step.sends()) {
      paced.feed(Patterns.words(stream.data, stream.wordSize));
      stream.topUp = stream.hasFiller() ? () -> topUp(stream, paced) : stream.topUp;
    }
    startBuffering(stream, step.sends(), step.words());
  }

  private static void topUp(StreamState stream, PacedPort paced) {
    int had = stream.data.length;
    if ((paced.taken() + SPARE_WORDS) * stream.wordSize > had) {
      byte[] more = Patterns.noise(had, had);
      paced.feed(Patterns.words(more, stream.wordSize));
      stream.data = Arrays.copyOf(stream.data, 2 * had);
      System.arraycopy(more, 0, stream.data, had, had);
    }
  }

  private void startBuffering(StreamState stream, boolean sends, int words) {
    BufferLoan loan = lender.lend(stream, nextBuffer(stream, words), !sends, stream.data, 0);
    Supplier<String> story =
        () ->
            (sends ? "start to send " : "start to receive ")
                + Words.amount(words, stream.wordSize)
                + (" (" + loan.name() + "), double-buffered" + stream.circumstances());
    bench.monitor().narrate(story);
    start(
        stream,
        () ->
            sends
                ? subject.startDoubleBuffer(stream.channels, loan, stream.port.transmit())
                : subject.startDoubleBuffer(stream.channels, stream.port.receive(), loan));
  }

  void startDuplex(StreamStep.StartDuplex step) {
    ChannelPair channels = new ChannelPair(step.first(), step.second());
    if (!makeWayFor(StreamDeclaration.Kind.DUPLEX, channels, step.bytes())) {
      return;
    }
    SpiPort spi = bench.chip().spi(0);
    StreamPort port = StreamPort.onFresh(spi, framePeriod());
    int earlierOverruns = spi.overruns();
    StreamState stream = open(channels, true, 1, port, step.stallAfter());
    byte[] answers = Patterns.noise(step.bytes(), -started);
    spi.farEnd().feed(Patterns.words(answers, 1));
    int untilOverrun = bench.schedule().bus().startDelay() + (SpiPort.DEPTH + 2) * port.period();
    lender.cues.preemption.onceTriggered(step.preempted() ? untilOverrun : 0);
    exchange(stream, answers, step.preempted() ? "; an interrupt comes once a channel runs" : "");
    bench.publish(new DuplexStarted(spi.overruns() - earlierOverruns));
  }

  private void exchange(StreamState stream, byte[] answers, String remark) {
    int bytes = answers.length;
    BufferLoan tx =
        lender.lend(stream, lender.allocate(stream, "tx" + started, bytes), false, stream.data, 0);
    BufferLoan rx =
        lender.lend(stream, lender.allocate(stream, "rx" + started, bytes), true, answers, 0);
    Supplier<String> story =
        () ->
            "start to exchange "
                + Words.amount(bytes, 1)
                + " with an SPI"
                + stream.circumstances()
                + remark;
    bench.monitor().narrate(story);
    StreamPort port = stream.port;
    start(
        stream,
        () -> subject.startDuplex(stream.channels, tx, port.transmit(), port.receive(), rx));
  }

  void startAgain(StreamRules.StartAgain step) {
    if (latest == null || latest.stream.hasFiller()) {
      return;
    }
    StreamState last = latest.stream;
    ChannelPair channels = last.channels;
    if (last.duplex && (declared.leavesFifosToCaller() || !last.stopped)) {
      startDuplex(
          new StreamStep.StartDuplex(
              channels.first(), channels.second(), step.words(), StreamStep.NO_STALL, false));
    } else if (mayStart(channels, step.words())
        && concludeLatest(!step.atOnce() || !last.stopped)) {
      StreamPort port = last.port.fromHereOn();
      StreamState stream = open(channels, last.duplex, last.wordSize, port, StreamStep.NO_STALL);
      stream.again = true;
      if (last.duplex) {
        exchangeAgain(stream, step.words());
      } else {
        boolean receives = last.parts.get(0).loan().destination;
        if (receives) {
          // The port goes on with the words that the last stream did not take.
          int taken = bench.chip().port(0).taken() * last.wordSize;
          System.arraycopy(last.data, taken, stream.data, 0, last.data.length - taken);
        }
        startBuffering(stream, !receives, step.words());
      }
    }
  }

  /** An echo answers each byte alike, whether the subject sends or discards the earlier ones. */
  private void exchangeAgain(StreamState stream, int bytes) {
    SpiPort spi = bench.chip().spi(0);
    spi.farEnd().setWired(true);
    bench.publish(new ExchangeAfterAbort(!StreamPort.isEmpty(spi)));
    exchange(stream, Arrays.copyOf(stream.data, bytes), "; the far end echoes");
  }

  private void start(StreamState stream, Supplier<TransferHandle> code) {
    if (latest != null
        && latest.stream.stopped
        && latest.stream.sharesChannelWith(stream.channels)) {
      bench.publish(new ReusedAfterAbort());
    }
    latest = new StreamCalls(lender, stream, code, budget);
  }

  private KitRegion nextBuffer(StreamState stream, int words) {
    return lender.allocate(stream, "buf" + buffers++, words);
  }

  private StreamState open(
      ChannelPair channels, boolean duplex, int size, StreamPort port, int stallAfter) {
    byte[] data = Patterns.noise(mostWords * size, started++);
    StreamState stream = new StreamState(channels, duplex, size, port, data, stallAfter);
    if (!duplex) {
      stream.endless = declared.isEndless();
      declared.filler().ifPresent(stream::fillWith);
    }
    return stream;
  }

  /** Tells whether such a stream can start now, and if so brings the last one to rest. */
  private boolean makeWayFor(StreamDeclaration.Kind kind, ChannelPair channels, int words) {
    return declared.kinds().contains(kind) && mayStart(channels, words) && concludeLatest(true);
  }

  private boolean mayStart(ChannelPair channels, int words) {
    return running().isEmpty()
        && started < MOST_STREAMS
        && bench.monitor().shadow().hasRoom(StreamState.LONGEST_ON_FREE_BUS * Integer.BYTES, false)
        && !givenUp.get(channels.first())
        && !givenUp.get(channels.second())
        && requests.admits(channels)
        && requests.admits(words);
  }

  /** Tells whether its channels are idle: a dropped stream may keep them busy for ever. */
  private boolean concludeLatest(boolean toRest) {
    if (latest == null) {
      return true;
    }
    latest.conclude(toRest);
    return latest.stream.busyChannel(bench.chip().dma()).isEmpty();
  }
}
