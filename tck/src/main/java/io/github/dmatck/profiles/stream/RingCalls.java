package io.github.dmatck.profiles.stream;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.DataRegister;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.DriverPlayer;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.RingHandle;
import io.github.dmatck.spi.StreamSubject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One ring: its port, its reader, and what that may be given. */
final class RingCalls extends DriverPlayer<StreamLender> implements StreamEvents {
  private final StreamRequests requests;
  private final PacedPort port;
  private final int size;
  private final BufferLoan ring;
  private final int period;
  private final long budget;
  private int fed;

  /** The first and the last place in the stream at which the reader may stand. */
  private int first;

  private int last;

  private @Nullable RingHandle handle;

  RingCalls(StreamLender lender, StreamRequests requests, RingStep.StartRing step) {
    super(lender);
    this.requests = requests;
    size = step.wordSize();
    port = bench.chip().port(0);
    period = Math.max(StreamRequests.ENDLESS_PERIOD, bench.schedule().peripheralPeriod());
    port.setPeriod(period);
    KitRegion region =
        monitor.shadow().allocateAligned("ring", step.words(), size, step.skew() * size);
    ring =
        lender.lend(this, region, Ownership.STATIC, true, wordsAt(0, step.words()), step.words());
    lender.ring = ring;
    budget =
        Bench.CALL_BUDGET
            + 4L * step.words() * (period + bench.cyclesPerTransfer() + Bench.CPU_CYCLES_PER_WORD);
  }

  @Override
  protected long budget() {
    return budget;
  }

  void start(StreamSubject subject, ChannelPair channels) {
    boolean aligned = ring.address() % ring.region.bytes() == 0;
    monitor.narrate(
        () ->
            "start a ring of "
                + ring.describe(ring.span())
                + (aligned ? "" : ", not aligned to its size"));
    Answer<RingHandle> answer =
        attempt(
            Action.START_RING.on(this),
            () ->
                subject.startRing(
                    channels, new DataRegister(port.rxAddress(), port.rxDreq()), ring));
    if (!answer.refused()) {
      handle = answer.value();
    } else if (aligned) {
      throw bench.crash(answer.asCrash(Crash.Cause.REFUSAL));
    } else {
      lender.refused(List.of(ring), monitor.note(() -> "the ring is refused"));
    }
  }

  void fill(RingStep.Fill step) {
    int words = share(step.sixteenths());
    int late = Math.min(words, ring.length() * step.late() / 16);
    monitor.narrate(
        () ->
            "the port sends "
                + Words.amount(words, size)
                + (late == 0 ? "" : "; go on when all but " + late + " have come"));
    feed(words);
    for (long end = bench.chip().clock().now() + budget;
        port.taken() < fed - late && !bench.isQuiet() && bench.chip().clock().now() < end; ) {
      bench.pass(period);
    }
  }

  void read(RingStep.ReadRing step) {
    int cycles = step.preempted() == 0 ? 0 : requests.bearablePreemption(step.preempted());
    int words = share(step.sixteenths());
    if (handle != null && monitor.shadow().hasRoom((long) words * size, false)) {
      monitor.narrate(
          () ->
              "read up to "
                  + Words.amount(words, size)
                  + (cycles == 0
                      ? ""
                      : ", held up by interrupts of " + Words.count(cycles, "cycle")));
      if (cycles > 0) {
        cues.preemption.atEachAccess(cycles, 0);
      }
      read(handle, words);
    }
  }

  /** A driver may hand words over by halves of the ring, and call half of it full. */
  private void read(RingHandle running, int words) {
    boolean overdue = bench.isQuiet() && port.taken() - last >= ring.length() / 2;
    KitRegion region = monitor.shadow().allocate("out", words, size, 0, false);
    BufferLoan into =
        lender.lend(this, region, Ownership.STATIC, true, wordsAt(first, words), words);
    int count = call(Action.READ_RING.on(this), () -> running.read(into));
    Moment returned =
        monitor.note(
            () ->
                count == RingHandle.OVERRUN ? "read reports an overrun" : "read returns " + count);
    bench.publish(new RingRead(port.taken() - first > ring.length() || first > 0));
    if (count == RingHandle.OVERRUN) {
      complainIf(
          port.taken() - first < ring.length() / 2,
          "read reported an overrun of a ring that was less than half full",
          returned);
      last = port.taken();
    } else if (count < 0 || count > words) {
      complainIf(
          true, "read says that it gave " + count + " of " + Words.amount(words, size), returned);
    } else if (count == 0) {
      complainIf(
          overdue, "read gave nothing, although half a ring of words or more had come", returned);
    } else {
      audit(bench.chip().sram().read(into.address(), count * size), returned);
    }
  }

  private void audit(byte[] given, Moment returned) {
    int count = given.length / size;
    int[] places =
        IntStream.rangeClosed(first, Math.min(last, port.taken() - count))
            .filter(it -> Arrays.equals(given, wordsAt(it, count)))
            .toArray();
    complainIf(
        places.length == 0,
        port.taken() - first > ring.length()
            ? "read gave overwritten words, and reported no overrun"
            : "read gave other words than the next " + count + " of the stream",
        returned);
    first = places[0] + count;
    last = places[places.length - 1] + count;
    if (first > lender.wordsFencedAtLoad) {
      bench.publish(new RingUnfenced(returned));
    }
  }

  /** Words that come afterwards show a channel that was left running. */
  void conclude() {
    RingHandle running = handle;
    if (running != null) {
      monitor.narrate(() -> "stop the ring");
      perform(Action.STOP_RING.on(this), running::stop);
      lender.giveBack(Action.STOP_RING.on(this), List.of(ring), List.of());
    }
    feed(1);
    settle();
  }

  private void complainIf(boolean wrong, String how, Moment returned) {
    if (wrong) {
      bench.publish(new RingMisread(how, returned));
      bench.checkRunning();
    }
  }

  private int share(int sixteenths) {
    return Math.max(1, ring.length() * sixteenths / 16);
  }

  private void feed(int words) {
    port.feed(Patterns.words(wordsAt(fed, words), size));
    fed += words;
  }

  /** A word differs from those that are whole laps away, for 250 laps. */
  private byte[] wordsAt(int place, int count) {
    byte[] bytes = new byte[count * size];
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = (byte) ((place + at / size) % 251 * 167 + at % size * 59);
    }
    return bytes;
  }
}
