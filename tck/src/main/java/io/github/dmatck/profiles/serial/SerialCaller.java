package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.FarEnd;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.CallEvents;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.Preemption;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.Cues.AtTrigger;
import io.github.dmatck.profiles.lending.DriverPlayer;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.spi.Span;
import java.util.List;

/** A correct caller of one open driver, with an executor for its futures. */
final class SerialCaller extends DriverPlayer<SerialLender> implements SerialEvents {
  /** A read that has not started the DMA after so many cycles is taken to wait without it. */
  private static final int TIME_TO_START = Bench.CALL_BUDGET / 2;

  private static final long CYCLES_PER_MILLI = 125_000;

  private final Wire wire;
  private final DeclaredDriver driver;
  private final SerialDriver opened;
  private int calls;
  private Runnable startPreemption = () -> {};
  private long preempted;
  private boolean dropped;
  private boolean cutShort;

  /** The frames after which the far end falls silent in the next call. */
  private int allowance = FarEnd.UNLIMITED;

  /** Whether a call has timed out, after which nothing is promised of the port. */
  private boolean timedOut;

  /** The cycles that the words of the present call may take. */
  private long wordsBudget;

  SerialCaller(SerialLender lender, Wire wire, SerialDriver opened) {
    super(lender);
    this.wire = wire;
    this.opened = opened;
    driver = wire.driver;
  }

  @Override
  protected long budget() {
    return wordsBudget + Bench.CALL_BUDGET + 2 * timeout();
  }

  private long timeout() {
    return driver.declared().timeoutMillis() * CYCLES_PER_MILLI;
  }

  void fallSilent(int frames) {
    if (driver.hasTimeout()) {
      monitor.narrate(
          () -> "in the next call, the far end falls silent after " + Words.count(frames, "frame"));
      allowance = frames;
    }
  }

  void refuse(int index) {
    if (wire instanceof I2cWire device) {
      monitor.narrate(
          () ->
              "in the next call, the device refuses "
                  + (index == 0 ? "its address" : "byte " + (index - 1)));
      device.refuse(index);
    }
  }

  void pass(int eighths) {
    bench.spend(eighths * wire.frame / 8);
  }

  void preempt(SerialStep.Preempt step) {
    int cycles = step.frames() * wire.frame;
    monitor.narrate(
        () ->
            "interrupts of "
                + Words.count(cycles, "cycle")
                + " hold up the next call, from its register access "
                + (step.spared() + 1));
    // A handler that runs before that call has no budget for them.
    startPreemption = () -> cues.preemption.atEachAccess(cycles, step.spared());
    preempted = (long) cycles * Preemption.ACCESSES;
  }

  void arrive(int words) {
    if (!(wire instanceof FrameWire uart) || !driver.isReceivingUart() || driver.readsFromNow()) {
      return;
    }
    boolean floods = driver.reportsErrors() && words > UartPort.DEPTH + 1;
    int sent = floods ? words : Math.min(words, UartPort.DEPTH - uart.incoming.unsettled());
    if (sent > 0) {
      monitor.narrate(
          () ->
              "the far end sends "
                  + Words.amount(sent, 1)
                  + (floods ? ", more than the FIFO holds" : ""));
      uart.port.farEnd().waitWhileUnread(floods ? FarEnd.UNLIMITED : UartPort.DEPTH);
      uart.incoming.send(sent);
      wire.rest();
      uart.port.farEnd().waitWhileUnread(UartPort.DEPTH);
      if (floods) {
        uart.incoming.allowOverrunReport();
      }
    }
  }

  void leaveGaps(int cycles) {
    if (wire instanceof FrameWire uart && driver.isReceivingUart()) {
      monitor.narrate(
          () -> "the far end leaves " + Words.count(cycles, "cycle") + " before each byte");
      uart.setGap(cycles);
    }
  }

  void spoil(SerialStep.Spoil step) {
    if (wire instanceof FrameWire uart && driver.reportsErrors()) {
      monitor.narrate(
          () ->
              "of the far end's next bytes, "
                  + (step.fromLast() == 0 ? "the last" : "one")
                  + " has "
                  + Incoming.nameOf(step.fault()));
      uart.incoming.spoilNext(step);
    }
  }

  void starve() {
    if (wire instanceof FrameWire spi && driver.isSpi()) {
      monitor.narrate(
          () -> "after the next frame, the DMA is kept from the RX FIFO until that overruns");
      spi.starveAtNextFrame();
    }
  }

  void perform(SerialStep.Perform step) {
    Operation operation = step.operation();
    // An I2C cannot send an address alone.
    boolean isImpossible =
        driver.isI2c()
            && (step.words() == 0 || (operation == Operation.TRANSFER && step.otherWords() == 0));
    if (!driver.has(operation)
        || isImpossible
        || timedOut
        || !monitor.shadow().hasRoom(2L * driver.wordSize() * SerialStep.LONGEST, false)) {
      return;
    }
    int toSend = operation == Operation.READ || operation == Operation.FLUSH ? 0 : step.words();
    int toReceive =
        switch (operation) {
          case WRITE, FLUSH -> 0;
          case TRANSFER -> driver.hasOneLength() ? step.words() : step.otherWords();
          case READ, TRANSFER_IN_PLACE -> step.words();
        };
    Exchange call =
        new Exchange(
            driver,
            operation,
            Patterns.noise(toSend * driver.wordSize(), calls),
            toReceive * driver.wordSize());
    if (wire instanceof FrameWire uart
        && uart.behindTrait
        && driver.isUart()
        && step.otherWords() > 0) {
      call.toCome = Math.min(toReceive, step.otherWords());
    }
    call.followsAnother = calls++ > 0;
    call.followsDrop = dropped;
    call.meetsLeftovers =
        cutShort
            || (wire instanceof FrameWire spi
                && call.receives()
                && call.followsAnother
                && spi.hasLeftovers());
    boolean mayGiveUp =
        step.patience() != SerialStep.FOR_EVER && (driver.hasFutures() || driver.canAbort());
    long patience = mayGiveUp ? (step.patience() - 1L) * wire.frame / 8 : Clock.NEVER;
    monitor.narrate(
        () ->
            call.describe()
                + (!mayGiveUp
                    ? ""
                    : (driver.hasFutures() ? "; drop it after " : "; abort it after ")
                        + Words.count((int) patience, "cycle")));
    wordsBudget =
        wire.budgetFor(
                (driver.isI2c() ? toSend + toReceive : Math.max(toSend, toReceive)) + wire.owed())
            + preempted;
    make(new Request(call, patience));
  }

  private void make(Request request) {
    Exchange call = request.call;
    lender.begin(call);
    startPreemption.run();
    startPreemption = () -> {};
    if (wire instanceof FrameWire uart && driver.isReceivingUart() && call.receives()) {
      supply(uart.incoming, call);
    }
    call.metSilence = allowance != FarEnd.UNLIMITED;
    if (call.metSilence) {
      wire.allow(allowance);
      hurryTimeout(call, wire.budgetFor(allowance) + preempted);
    }
    long began = bench.chip().clock().now();
    int result = call(request.named, () -> opened.perform(request));
    while (result == 0 && mayAskAgain(call) && bench.chip().clock().now() - began < wordsBudget) {
      bench.pass(wire.frame);
      result = call(request.named, () -> opened.perform(request));
    }
    // A timeout is no excuse where the words had all the time that they could need.
    boolean isLong = wordsBudget + Bench.CALL_BUDGET >= timeout();
    timedOut =
        driver.hasTimeout()
            && !call.givenUp
            && (call.metSilence || (isLong && bench.chip().clock().now() - began >= timeout()))
            && (result == SerialDriver.ERROR || (driver.isUart() && call.metSilence));
    call.timedOut = timedOut;
    call.givenUp |= timedOut;
    allowance = FarEnd.UNLIMITED;
    if (call.metSilence) {
      wire.allow(allowance);
    }
    lender.end(call);
    preempted = 0;
    lender.giveBack(
        call.givenUp
            ? request.named.named(
                timedOut
                    ? call.name() + " timed out and"
                    : driver.hasFutures() ? "the drop" : "the abort")
            : request.named,
        request.loans,
        List.of());
    Moment returned = monitor.now();
    bench.publish(new Ended(call));
    if (call.usedDma) {
      bench.publish(new EndedWithDma(call));
    }
    wire.judge(
        call,
        result,
        bench.chip().sram().read(request.destination.address(), call.toReceive),
        returned);
    dropped |= call.givenUp && driver.hasFutures();
    cutShort |= call.givenUp || result == SerialDriver.ERROR;
  }

  /** A UART that never blocks moves no word while none has come, or while it has no room. */
  private boolean mayAskAgain(Exchange call) {
    return wire instanceof FrameWire uart
        && driver.isUart()
        && !uart.behindTrait
        && call.hasWords()
        && !call.givenUp
        && !call.metSilence;
  }

  /** Moves the chip's timer on, so that a long timeout need not be waited out. */
  private void hurryTimeout(Exchange call, long cycles) {
    bench.after(
        cycles,
        () -> {
          if (!call.ended) {
            bench.chip().clocks().timerTicks().jump(1000.0 * driver.declared().timeoutMillis());
            hurryTimeout(call, cycles);
          }
        });
  }

  private void supply(Incoming incoming, Exchange call) {
    Runnable send =
        () -> {
          incoming.send(call.toCome - incoming.waiting());
          call.meetsLineError = incoming.hasFlawAhead();
        };
    if (driver.readsFromNow()) {
      incoming.loseTrack();
      long cycle = bench.chip().clock().now() + preempted + TIME_TO_START;
      cues.atPollFrom(cycle, address -> true, AtTrigger.RUNS, send);
    } else {
      send.run();
    }
  }

  void conclude() {
    if (lender.latest != null) {
      wire.conclude(lender.latest);
    }
  }

  private final class Request implements SerialCall {
    final Exchange call;
    final Call named;
    final BufferLoan source;
    final BufferLoan destination;
    final List<BufferLoan> loans;
    private final long began = bench.chip().clock().now();
    private final long patience;
    private boolean woken;

    Request(Exchange call, long patience) {
      this.call = call;
      this.patience = patience;
      named = Action.SERIAL_CALL.on(call).named(call.name());
      byte[] expected = wire.begin(call);
      boolean inPlace = call.operation == Operation.TRANSFER_IN_PLACE;
      // Odd addresses show a driver that moves whole words.
      int skew = (calls - 1) % Integer.BYTES;
      boolean reads = call.operation == Operation.READ;
      source =
          lender.lend(
              call,
              (reads ? "rx" : inPlace ? "buf" : "tx") + calls,
              reads || inPlace,
              reads ? expected : call.toSend,
              skew);
      destination =
          call.operation == Operation.TRANSFER
              ? lender.lend(call, "rx" + calls, true, expected, skew)
              : source;
      if (inPlace) {
        source.fill(source.address(), call.toSend);
      }
      loans = List.of(source, destination);
    }

    @Override
    public Operation operation() {
      return call.operation;
    }

    @Override
    public Span source() {
      return new Span(source.address(), call.toSend.length / driver.wordSize());
    }

    @Override
    public Span destination() {
      return new Span(destination.address(), call.toReceive / driver.wordSize());
    }

    @Override
    public void wake() {
      monitor.noteInSubject(() -> driver.hasFutures() ? "wakes the task" : "calls back");
      woken = true;
    }

    @Override
    public boolean sleep() {
      Clock clock = bench.chip().clock();
      long end = began + Math.min(patience, wordsBudget + timeout());
      monitor.note(() -> driver.hasFutures() ? "the future is pending" : "the caller sleeps");
      do {
        wire.idleUntil(woken ? 0 : Math.min(end, cues.dueFrom()));
        cues.runIfDue();
      } while (!woken && clock.now() < end);
      // A task that was woken may be dropped all the same, but a callback has ended its call.
      if (clock.now() - began >= patience && (driver.hasFutures() || !woken)) {
        monitor.note(
            () -> driver.hasFutures() ? "the caller drops the future" : "the caller aborts");
        call.givenUp = true;
        return false;
      }
      if (!woken) {
        String how =
            driver.hasFutures() ? " is pending, and nothing wakes its task" : " never calls back";
        throw bench.crash(new CallEvents.Crashed(named, Crash.Cause.HANG, call.name() + how, null));
      }
      woken = false;
      return true;
    }
  }
}
