package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.blocks.ports.FarEnd;
import io.github.dmatck.hardware.blocks.ports.SerialPort;
import io.github.dmatck.hardware.blocks.ports.SerialSignal;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialDriver;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The far end of an SPI or a UART. It counts in bytes, of which a frame of 16 bits has two. */
final class FrameWire extends Wire implements FarEnd.Device {
  final SerialPort port;
  final Outgoing outgoing = new Outgoing();
  final Incoming incoming;

  /** Whether the driver must keep what embedded-hal or embedded-io promises. */
  final boolean behindTrait;

  private final Pinout pinout;
  private @Nullable Exchange latest;

  private boolean starves;

  // As the latest call began.
  private int framesBefore;
  private int overrunsBefore;
  private boolean errorWasUnread;
  private boolean starved;

  FrameWire(Bench bench, DeclaredDriver driver, boolean behindTrait, int frame) {
    super(bench, driver, frame);
    pinout = new Pinout(driver, bench.pins().orElse(null));
    this.behindTrait = behindTrait;
    port = driver.portOn(bench.chip());
    incoming = new Incoming(port.farEnd());
    port.farEnd().replaceWith(this);
    port.farEnd().waitWhileUnread(driver.depth());
  }

  @Override
  public int take(int sent) {
    int word = driver.onWire(sent);
    int answer =
        Incoming.word(outgoing.count())
            | (driver.wordSize() == 2 ? Incoming.word(outgoing.count() + 1) << 8 : 0);
    if (latest != null && latest.frames() > 0) {
      pinout.sample();
    }
    Moment moment =
        monitor.noteOnWire(
            () -> "out " + Words.hex(word) + (driver.isSpi() ? ", in " + Words.hex(answer) : ""));
    outgoing.add(driver.wordSize() == 2 ? word & 0xFF : word, moment);
    if (driver.wordSize() == 2) {
      outgoing.add(word >> 8, moment);
    }
    OptionalInt select = driver.declared().select();
    if (latest != null && select.isPresent() && !outgoing.isAdrift() && !latest.givenUp) {
      checkSelect(latest, select.getAsInt(), moment);
    }
    if (latest != null) {
      latest.clocked = true;
    }
    if (starves) {
      starves = false;
      starved = port.starveReceiver(SpiPort.DEPTH + 1);
    }
    return driver.onWire(answer);
  }

  private void checkSelect(Exchange call, int gpio, Moment moment) {
    Pins pins = bench.chip().pins();
    boolean isLow = ((pins.pads() | pins.undriven()) >> gpio & 1) == 0;
    bench.publish(new Selected(call, gpio, isLow, call.wasSelected, moment));
    call.wasSelected |= isLow;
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

  @Override
  int owed() {
    return outgoing.owed();
  }

  @Override
  void allow(int frames) {
    port.farEnd().allow(frames);
  }

  /** More words show a channel that was left waiting for them. */
  @Override
  void conclude(Exchange last) {
    incoming.send(driver.isReceivingUart() ? 1 : 0);
    auditAtRest(last);
  }

  /** Tells whether an SPI still has words of an earlier call. */
  boolean hasLeftovers() {
    return driver.isSpi() && (port.isBusy() || port.unread() > 0);
  }

  @Override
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

  @Override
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

  private void auditAtRest(Exchange call) {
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
}
