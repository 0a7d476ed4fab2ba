package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.FarEnd;
import io.github.dmatck.hardware.blocks.ports.SerialPort;
import io.github.dmatck.hardware.blocks.ports.SerialSignal;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialDriver;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The device at the far end, which judges the words of each call that has ended. */
final class Wire implements FarEnd.Device, SerialEvents {
  final DeclaredDriver driver;
  final SerialPort port;
  final Outgoing outgoing = new Outgoing();
  final Incoming incoming;

  /** Whether the driver must keep what embedded-hal or embedded-io promises. */
  final boolean behindTrait;

  /** The cycles of one frame. */
  final int frame;

  private final Bench bench;
  private final ScenarioMonitor monitor;
  private final Pinout pinout;
  private @Nullable Exchange latest;
  private int gap;
  private boolean starves;

  // As the latest call began.
  private int framesBefore;
  private int overrunsBefore;
  private boolean errorWasUnread;
  private boolean starved;

  Wire(Bench bench, DeclaredDriver driver, boolean behindTrait, int frame) {
    this.bench = bench;
    this.driver = driver;
    this.frame = frame;
    monitor = bench.monitor();
    pinout = new Pinout(driver, bench.pins().orElse(null));
    this.behindTrait = behindTrait;
    port = driver.portOn(bench.chip());
    incoming = new Incoming(port.farEnd());
    port.farEnd().replaceWith(this);
    port.farEnd().waitWhileUnread(driver.depth());
  }

  @Override
  public int take(int word) {
    int answer = Incoming.word(outgoing.count());
    if (latest != null && latest.frames() > 0) {
      pinout.sample();
    }
    outgoing.add(
        word,
        monitor.noteOnWire(
            () -> "out " + Words.hex(word) + (driver.isSpi() ? ", in " + Words.hex(answer) : "")));
    if (latest != null) {
      latest.clocked = true;
    }
    if (starves) {
      starves = false;
      starved = port.starveReceiver(SpiPort.DEPTH + 1);
    }
    return answer;
  }

  @Override
  public void arrived(int word, boolean lost) {
    if (!driver.isSpi()) {
      incoming.arrive(word, lost, monitor);
      if (latest != null && latest.receives()) {
        pinout.sample();
      }
    } else if (lost) {
      monitor.noteOnWire(() -> "that answer finds the FIFO full");
    }
  }

  void setGap(int cycles) {
    gap = cycles;
    port.farEnd().setGap(cycles);
  }

  void starveAtNextFrame() {
    starves = true;
  }

  /** Returns the cycles in which so many words and both FIFOs' worth can pass, under any driver. */
  long budgetFor(int words) {
    long perWord = frame + gap + bench.cyclesPerTransfer() + 4 * Bench.CPU_CYCLES_PER_WORD;
    return Bench.CALL_BUDGET + (words + 2L * driver.depth()) * perWord;
  }

  /** Returns the words that a call which starts now should get, as far as that is known. */
  byte[] begin(Exchange call) {
    latest = call;
    pinout.begin();
    framesBefore = outgoing.count();
    overrunsBefore = port.overruns();
    errorWasUnread = port instanceof UartPort uart && uart.holdsError();
    call.meetsOverrunMark = port instanceof UartPort uart && uart.holdsOverrunMark();
    starved = false;
    return wordsFrom(driver.isSpi() ? outgoing.next() : incoming.firstPlace(), call.toReceive);
  }

  /** Takes interrupts until nothing more will happen. */
  void rest() {
    long budget = budgetFor(outgoing.owed() + 2 * driver.depth());
    Clock clock = bench.chip().clock();
    long end = clock.now() + budget;
    bench.perform(
        Action.IDLE.on(driver),
        2 * budget,
        () -> {
          while (!bench.isQuiet() && clock.now() < end) {
            idleUntil(end);
          }
        });
  }

  /** Lets time pass up to the next event or that cycle, and takes interrupts. */
  void idleUntil(long cycle) {
    Clock clock = bench.chip().clock();
    long next = clock.isExceptionDue() ? 0 : Math.min(cycle, clock.nextEvent());
    bench.chip().idle((int) Math.max(1, next - clock.now()));
  }

  /** Judges a call by its result and by what its destination held as it returned. */
  void judge(Exchange call, int result, byte[] received, Moment returned) {
    boolean failed = result == SerialDriver.ERROR && !call.givenUp;
    boolean cutShort = call.givenUp || (failed && !call.isEmpty());
    int asked = Math.max(call.toSend.length, call.toReceive);
    int words = driver.isSpi() || cutShort || asked == 0 ? asked : result;
    Set<SerialSignal> lacked = pinout.lackedBy(call);
    if (!cutShort && !lacked.isEmpty()) {
      bench.publish(new Unconnected(call, lacked, returned));
    }
    // embedded-io lets a UART answer an empty buffer with an error.
    if (failed && call.isEmpty() && behindTrait && driver.isSpi()) {
      bench.publish(new RefusedEmpty(call, returned));
    } else if (failed && !call.isEmpty() && !explainsError(call)) {
      complain(
          new Wrong(
              call, call.name() + " reported an error, although nothing was wrong", returned));
    } else if (words > asked || (words < 1 && asked > 0)) {
      complain(
          new Wrong(
              call,
              call.name()
                  + " of "
                  + Words.amount(asked, 1)
                  + " says that it moved "
                  + (words > asked ? "more" : "none"),
              returned));
    }
    int start =
        expectFrames(call, driver.isSpi() ? words : Math.min(words, call.frames()), cutShort);
    if (cutShort && call.receives() && !driver.isSpi()) {
      incoming.loseTrack();
    } else if (!cutShort && call.receives()) {
      auditReceived(
          call, Arrays.copyOf(received, Math.min(words, received.length)), start, returned);
    }
    outgoing.audit(call, false, returned).ifPresent(this::complain);
    if (call.operation == SerialCall.Operation.FLUSH
        && !cutShort
        && (port.isBusy() || outgoing.isBehind())) {
      int sent = outgoing.count();
      auditAtRest(call);
      bench.publish(new FlushedEarly(call, outgoing.count() - sent, returned, outgoing.last()));
    }
  }

  void auditAtRest(Exchange call) {
    rest();
    outgoing.audit(call, true, monitor.note(() -> "the wire is at rest")).ifPresent(bench::publish);
    bench.checkRunning();
  }

  private boolean explainsError(Exchange call) {
    return driver.isSpi()
        ? starved && port.overruns() > overrunsBefore
        : call.receives() && (incoming.explainsError() || errorWasUnread);
  }

  /**
   * Returns where the call's frames stand on the wire. After one that was cut short, they are the
   * last.
   */
  private int expectFrames(Exchange call, int frames, boolean cutShort) {
    if (outgoing.isAdrift() && frames > 0) {
      rest();
      if (cutShort) {
        outgoing.accept(call);
        return 0;
      }
      outgoing.realign(Math.max(framesBefore, outgoing.count() - frames));
    }
    int start = outgoing.next();
    outgoing.expect(call, frames, cutShort && frames > 0);
    return start;
  }

  private void auditReceived(Exchange call, byte[] received, int start, Moment returned) {
    for (int index = 0; index < received.length; index++) {
      int word = received[index] & 0xFF;
      int expected = Incoming.word(driver.isSpi() ? start + index : incoming.firstPlace());
      if (driver.isSpi() ? word != expected : !incoming.take(word, false)) {
        Incoming.Flaw flaw = incoming.nextFlaw();
        complain(
            !driver.isSpi() && incoming.take(word, true)
                ? new ErrorMissed(call, flaw.name, flaw.arrival, returned)
                : new Wrong(
                    call,
                    "%s gave %s as its byte %s, not %s"
                        .formatted(call.name(), Words.hex(word), index, Words.hex(expected)),
                    returned));
        return;
      }
    }
  }

  /** A DMA that is still at work is the cause, so it gets the time to show. */
  private void complain(Object event) {
    rest();
    bench.publish(event);
    bench.checkRunning();
  }

  private static byte[] wordsFrom(int position, int count) {
    byte[] words = new byte[count];
    for (int index = 0; index < count; index++) {
      words[index] = (byte) Incoming.word(position + index);
    }
    return words;
  }
}
