package io.github.dmatck.profiles.stream;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.DataRegister;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.DriverPlayer;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SampleHandle;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.SampleFeature;
import io.github.dmatck.spi.StreamSubject;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One stream of samples: its port, its caller, and what has gone through. */
final class SampleCalls extends DriverPlayer<StreamLender> implements StreamEvents {
  /** A block lasts at least so many cycles, which a handler may need if it is not optimised. */
  private static final int BLOCK_CYCLES = 8000;

  /** How many blocks a driver may have to play out before it takes more. */
  private static final int MOST_BLOCKS = 32;

  /** A driver may know of a loss so many blocks before that shows. */
  private static final int FORESIGHT = 2;

  private static final int SPARE_WORDS = 64;

  private final StreamDeclaration declared;
  private final boolean sends;
  private final int size;
  private final int block;
  private final PacedPort port;
  private final int period;
  private final SampleTrack track;
  private final int busyBefore;
  private @Nullable SampleHandle handle;
  private int written;
  private int fed;
  private boolean wasLate;

  /** The words that had gone through the FIFO when the driver last reported a loss. */
  private int reportedAt = Integer.MIN_VALUE;

  SampleCalls(StreamLender lender, StreamDeclaration declared, SampleStep.StartSamples step) {
    super(lender);
    this.declared = declared;
    sends = step.sends();
    size = step.wordSize();
    block = declared.blockWords();
    DreqLines dreqs = bench.chip().dma().dreqs();
    port =
        bench.chip().ports().stream()
            .filter(
                it ->
                    declared.fifo().isEmpty()
                        || declared.fifo().equals(dreqs.name(sends ? it.txDreq() : it.rxDreq())))
            .findFirst()
            .orElseThrow();
    period = Math.max(StreamRequests.ENDLESS_PERIOD, BLOCK_CYCLES / block);
    port.setPeriod(period);
    track = new SampleTrack(size, declared.filler().orElse(0));
    busyBefore = bench.chip().dma().busy();
  }

  @Override
  protected long budget() {
    return Bench.CALL_BUDGET
        + (MOST_BLOCKS + SampleStep.LONGEST / 8L)
            * (block + SPARE_WORDS)
            * (period + bench.cyclesPerTransfer());
  }

  void start(StreamSubject subject) {
    DataRegister fifo =
        sends
            ? new DataRegister(port.txAddress(), port.txDreq())
            : new DataRegister(port.rxAddress(), port.rxDreq());
    monitor.narrate(
        () ->
            "start to "
                + (sends ? "send" : "receive")
                + " samples, through "
                + bench.chip().dma().dreqs().name(fifo.dreq()));
    if (!sends) {
      lender.beforeEachAccess = this::supply;
      supply();
    }
    handle =
        bench.call(
            Action.START_SAMPLES.on(this),
            20L * Bench.CALL_BUDGET,
            () -> subject.startSamples(fifo, sends, size));
  }

  void copy(SampleStep.CopySamples step) {
    int words = Math.max(1, block * step.eighths() / 8 + step.more());
    SampleHandle running = handle;
    if (running == null || !monitor.shadow().hasRoom((long) words * size, false)) {
      return;
    }
    monitor.narrate(() -> (sends ? "write " : "read ") + Words.count(words, "sample"));
    KitRegion region = monitor.shadow().allocate("samples", words, size, 0, false);
    BufferLoan loan =
        lender.lend(
            this,
            region,
            Ownership.BORROWED,
            !sends,
            track.bytes(sends ? written : track.next, words),
            words);
    Call call = Action.COPY_SAMPLES.on(this).named(sends ? "write" : "read");
    int count = call(call, () -> running.copy(loan));
    lender.giveBack(call, List.of(loan), List.of());
    if (count < 0 || count > words) {
      misplay(
          "%s says that it copied %s of %s"
              .formatted(call.name(), count, Words.count(words, "sample")));
    } else if (sends) {
      written += count;
      listen();
    } else {
      for (int word :
          Patterns.words(bench.chip().sram().read(loan.address(), count * size), size)) {
        track.take(word & Lanes.mask(size), port.taken(), wasLate).ifPresent(this::misplay);
      }
    }
    bench.publish(new SamplesMoved(track.next > block));
  }

  void linger(SampleStep.Linger step) {
    if (handle != null) {
      bench.spend(block * step.eighths() / 8 * period + step.cycles());
    }
  }

  void flush() {
    SampleHandle running = handle;
    if (running != null && sends && declared.sampleFeatures().contains(SampleFeature.FLUSH)) {
      boolean mattered = listen() >= block;
      monitor.narrate(() -> "flush");
      perform(Action.FLUSH_SAMPLES.on(this), running::flush);
      Moment returned = monitor.note(() -> "flush returns");
      int left = listen();
      // Samples that never come are no fault of the flush.
      playOut();
      bench.publish(new Flushed(mattered, left < block ? 0 : left, returned));
    }
  }

  void askForLoss() {
    SampleHandle running = handle;
    if (running != null && declared.sampleFeatures().contains(SampleFeature.LOSS_REPORTS)) {
      monitor.narrate(() -> "ask whether samples were lost");
      if (call(Action.ASK_FOR_LOSS.on(this), running::hasLost)) {
        reportedAt = sends ? port.received().length : port.taken();
        bench.publish(new LossClaimed(sends || wasLate));
      }
    }
  }

  /** A channel that is started again only after a while shows in the time of a few blocks. */
  void stop() {
    SampleHandle running = handle;
    if (running != null) {
      handle = null;
      boolean wasBusy = !atWork().isEmpty();
      monitor.narrate(() -> "stop");
      perform(Action.STOP_SAMPLES.on(this), running::stop);
      Moment returned = monitor.note(() -> "stop returns");
      List<Integer> busy = atWork();
      if (busy.isEmpty()) {
        bench.pass(FORESIGHT * block * period);
        busy = atWork();
      }
      bench.publish(new SamplesStopped(wasBusy, busy, returned));
    }
  }

  void conclude() {
    if (handle == null) {
      return;
    }
    if (sends) {
      playOut();
    } else {
      readOut();
    }
    bench.publish(new SamplesMoved(track.next > block));
    if (track.lastGap != SampleTrack.NO_GAP) {
      askForLoss();
      bench.publish(new Gap(sends, reportedAt >= track.lastGap - FORESIGHT * block));
    }
  }

  private void playOut() {
    if (!bench.passUntil(() -> listen() < block, budget(), 0)) {
      misplay(
          "only %s of %s that were written ever reached the FIFO"
              .formatted(track.next, Words.count(written, "sample")));
    }
  }

  private void readOut() {
    int before = track.next;
    for (int tries = 0;
        track.next == before && monitor.shadow().hasRoom((long) block * size, false);
        tries++) {
      if (tries > FORESIGHT + 1) {
        misplay("read gives nothing, although the FIFO has had samples for several blocks");
        return;
      }
      copy(new SampleStep.CopySamples(8, 0));
      bench.pass(track.next == before ? (int) (block * (period + bench.cyclesPerTransfer())) : 0);
    }
  }

  /** Judges what the FIFO has got so far, and returns how many samples it has yet to get. */
  private int listen() {
    track.hear(port.received(), written).ifPresent(this::misplay);
    return written - track.next;
  }

  /**
   * A driver needs room for two blocks: one that its caller reads, and one that comes meanwhile.
   */
  private void supply() {
    wasLate |= port.taken() + PacedPort.DEPTH >= (track.next / block + 2) * block;
    if (fed < port.taken() + SPARE_WORDS) {
      port.feed(Patterns.words(track.bytes(fed, 2 * SPARE_WORDS), size));
      fed += 2 * SPARE_WORDS;
    }
  }

  private List<Integer> atWork() {
    DmaEngine dma = bench.chip().dma();
    return IntStream.range(0, dma.layout().channels())
        .filter(it -> dma.isBusy(it) && (busyBefore >> it & 1) == 0)
        .boxed()
        .toList();
  }

  private void misplay(String how) {
    bench.publish(new WrongSample(how));
    bench.checkRunning();
  }
}
