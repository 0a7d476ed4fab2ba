package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.Arrays;
import java.util.List;

/**
 * The state of each exception, and the CPU's priority (H62, H67). Each change leaves the answer in
 * {@link Clock#isExceptionDue}. A set of exceptions is a long with a {@link #bit} for each.
 */
public final class Nvic implements IrqLines {

  /** The exception number of IRQ 0. */
  public static final int FIRST_IRQ = 16;

  /** The Cortex-M0+'s latency, from an instruction boundary to the handler's first instruction. */
  public static final int ENTRY_CYCLES = 15;

  /** From a handler's last instruction on: eight loads and a branch. */
  public static final int RETURN_CYCLES = 10;

  /** The exception number of HardFault. */
  public static final int HARD_FAULT = 3;

  static final int NMI = 2;
  static final int SVCALL = 11;
  static final int PENDSV = 14;
  static final int SYSTICK = 15;

  /** Four numbers are no exception's, so the 52 IRQs of a Cortex-M33 fit in a set. */
  private static final int FIRST_IRQ_BIT = FIRST_IRQ - 4;

  private static final int EXCEPTIONS = Long.SIZE + 4;
  private static final long ALWAYS_ENABLED = (1L << FIRST_IRQ_BIT) - 1;
  private static final int LAST_FAULT = 6;
  private static final int NMI_PRIORITY = -2;
  private static final int THREAD_PRIORITY = 256;

  private final Processor processor;
  private final int core;
  private final Clock clock;
  private final ObserverSlot observer;
  private final LineGuesses guesses;
  private final int[] priorities = new int[EXCEPTIONS];
  private final int[] nest = new int[EXCEPTIONS];
  private transient List<Nvic> cores = List.of(this);
  private int depth;
  private long high;
  private long enabled = ALWAYS_ENABLED;
  private long pending;
  private long active;
  private boolean masked;
  private boolean masksFaults;
  private int basePriority;

  /** PRIGROUP: how many of a priority's low bits, less one, do not let it preempt. */
  private int grouping;

  private boolean event;
  private boolean eventOnPend;
  private int vectorTable;
  private boolean booted;
  private boolean sleepOnExit;
  private boolean restless;

  /** Makes a controller in its reset state. */
  public Nvic(Processor processor, int core, Clock clock, ObserverSlot observer) {
    this.processor = processor;
    this.core = core;
    this.clock = clock;
    this.observer = observer;
    guesses = new LineGuesses(observer);
    priorities[NMI] = NMI_PRIORITY;
    priorities[HARD_FAULT] = NMI_PRIORITY + 1;
  }

  /** Returns an exception's name for a message, such as "IRQ 11". */
  public static String name(int number) {
    return number < FIRST_IRQ ? "exception " + number : "IRQ " + (number - FIRST_IRQ);
  }

  /** Tells whether an exception is HardFault, or one of those that a Cortex-M33 has beside it. */
  public static boolean isFault(int number) {
    return number >= HARD_FAULT && number <= LAST_FAULT;
  }

  /** Returns the set of one exception. */
  static long bit(int number) {
    return 1L << (number - (number < 8 ? 2 : 4));
  }

  /** Returns the kind of its core. */
  public Processor processor() {
    return processor;
  }

  @Override
  public void setLine(int irq, boolean level) {
    guesses.know(irq, level);
    drive(irq, level);
  }

  @Override
  public void guessLine(int irq, boolean level, Assumption assumption) {
    guesses.guess(irq, assumption);
    drive(irq, level);
    update();
  }

  /** Returns the number of the exception being handled, or 0 in thread mode. */
  public int current() {
    return depth == 0 ? 0 : nest[depth - 1];
  }

  /** Returns how many handlers have been entered and have not returned. */
  public int depth() {
    return depth;
  }

  /** Returns a bit for each IRQ that is enabled. */
  public long enabledIrqs() {
    return enabled >>> FIRST_IRQ_BIT;
  }

  /** Lets WFI and WFE end at once, as the architecture allows, or sleep again. */
  public void setRestless(boolean restless) {
    this.restless = restless;
  }

  /** Returns VTOR. */
  public int vectorTable() {
    return vectorTable;
  }

  /** Returns PRIMASK. */
  public boolean isMasked() {
    return masked;
  }

  /** Sets PRIMASK. */
  public void setMasked(boolean masked) {
    this.masked = masked;
    update();
  }

  boolean masksFaults() {
    return masksFaults;
  }

  /** Sets FAULTMASK, which a handler that outranks it can only clear. */
  void setMasksFaults(boolean masks) {
    masksFaults = masks && (masksFaults || priorities[current()] >= 0);
    update();
  }

  int basePriority() {
    return basePriority;
  }

  /** Sets BASEPRI, or only if that masks more. */
  void setBasePriority(int value, boolean onlyRaises) {
    int priority = value & processor.priorityBits;
    if (!onlyRaises || (priority != 0 && (basePriority == 0 || priority < basePriority))) {
      basePriority = priority;
      update();
    }
  }

  int grouping() {
    return grouping;
  }

  void setGrouping(int grouping) {
    this.grouping = grouping;
    update();
  }

  /** Makes SVCall pending and returns true, unless it could not be taken at once. */
  public boolean callSupervisor() {
    return raise(SVCALL);
  }

  /** Makes an exception pending and returns true, unless it could not be taken at once. */
  public boolean raise(int number) {
    boolean possible = preempts(number, masked);
    if (possible) {
      pend(bit(number));
    }
    return possible;
  }

  /** Sets VTOR for a program that runs from reset, and so may sleep on exit. */
  public void boot(int address) {
    vectorTable = address;
    booted = true;
  }

  /** Notes that the host calls the program's functions from now on. */
  public void handOver() {
    booted = false;
  }

  /** Tells whether the CPU sleeps in place of going back to thread mode. */
  public boolean sleepsOnExit() {
    return sleepOnExit && depth == 0;
  }

  /** Returns false if that is not modelled: the host's call of a function could never return. */
  boolean setSleepOnExit(boolean sleepOnExit) {
    this.sleepOnExit = sleepOnExit && booted;
    return this.sleepOnExit == sleepOnExit;
  }

  /** Makes the exception that is due active, and returns its number. */
  public int enter() {
    int number = mostUrgent();
    pending &= ~bit(number);
    active |= bit(number);
    nest[depth++] = number;
    event = true;
    update();
    observer.get().exceptionEntered(core, number);
    observer.interposer().afterInterrupt();
    return number;
  }

  /** Ends the current exception, which is pending again if its line is still high. */
  public void leave() {
    int number = nest[--depth];
    masksFaults &= number == NMI;
    active &= ~bit(number);
    event = true;
    pend(high & ~active);
    observer.get().exceptionReturned(core, number);
  }

  /** Runs SEV, which every core hears (H88). */
  void sendEvent() {
    cores.forEach(Nvic::hearEvent);
  }

  /** Ends the next or the present WFE. */
  public void hearEvent() {
    event = true;
    clock.wake();
  }

  /** Makes it one of these, which share their events. */
  public void joinCores(List<Nvic> cores) {
    this.cores = cores;
  }

  /** Forgets all but the levels of its lines. */
  void reset() {
    Arrays.fill(priorities, HARD_FAULT + 1, EXCEPTIONS, 0);
    depth = 0;
    active = 0;
    pending = high;
    masked = false;
    masksFaults = false;
    basePriority = 0;
    grouping = 0;
    event = false;
    eventOnPend = false;
    sleepOnExit = false;
    enableIrqs(0);
  }

  /** Tells whether an exception is due, or would be without PRIMASK. */
  public boolean wouldInterrupt() {
    return preempts(mostUrgent(), false);
  }

  /** Sleeps as WFI does, until one {@link #wouldInterrupt}. Returns false if paused before. */
  public boolean waitForInterrupt() {
    while (!wouldInterrupt() && !restless) {
      if (!sleep()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Sleeps as WFE does: until an exception is due or there is an event, which it uses up. Returns
   * false if paused before.
   */
  public boolean waitForEvent() {
    while (!event && !clock.isExceptionDue() && !restless) {
      if (!sleep()) {
        return false;
      }
    }
    event = false;
    return true;
  }

  /** Lets time pass up to that cycle, and tells whether an exception came due no later. */
  public boolean awaitException(long end) {
    if ((enabled & ~ALWAYS_ENABLED) == 0 && !clock.isExceptionDue()) {
      // No device can interrupt, so there is no need to stop at their events.
      clock.tick((int) Math.max(0, end - clock.now()));
    }
    while (clock.now() < end && !clock.isExceptionDue()) {
      clock.tick((int) (Math.min(end, clock.nextEvent()) - clock.now()));
    }
    return clock.now() <= end && clock.isExceptionDue();
  }

  /** Enables these IRQs, and no others. */
  void enableIrqs(long irqs) {
    enabled = setOf(irqs) | ALWAYS_ENABLED;
    update();
  }

  void pendIrqs(long irqs) {
    pend(setOf(irqs));
  }

  /** Returns the set of some IRQs, less those that it lacks. */
  long setOf(long irqs) {
    return (irqs & ((1L << processor.irqs()) - 1)) << FIRST_IRQ_BIT;
  }

  static long irqsOf(long exceptions) {
    return exceptions >>> FIRST_IRQ_BIT;
  }

  long active() {
    return active;
  }

  /** Returns the pending exceptions to software, which so comes to depend on any guess. */
  long readPending() {
    guesses.report(-1);
    return pending;
  }

  void pend(long exceptions) {
    event |= eventOnPend && (exceptions & ~pending) != 0;
    pending |= exceptions;
    update();
    if (event || (pending & enabled) != 0) {
      clock.wake();
    }
  }

  /** A line that is high keeps its IRQ pending, unless its handler is running. */
  void unpend(long exceptions) {
    pending &= ~exceptions | (high & ~active);
    guesses.unpend(irqsOf(exceptions));
    update();
  }

  int priority(int number) {
    return priorities[number];
  }

  void setPriority(int number, int priority) {
    priorities[number] = priority;
    update();
  }

  void setEventOnPend(boolean eventOnPend) {
    this.eventOnPend = eventOnPend;
  }

  /** Sets VTOR, as start-up code does. */
  public void setVectorTable(int address) {
    vectorTable = address;
  }

  /** Returns the pending, enabled exception that goes first, or 0. The lower number wins a tie. */
  public int mostUrgent() {
    int best = 0;
    for (long rest = pending & enabled; rest != 0; rest &= rest - 1) {
      int place = Long.numberOfTrailingZeros(rest);
      int number = place + (place < 6 ? 2 : 4);
      if (best == 0 || priorities[number] < priorities[best]) {
        best = number;
      }
    }
    return best;
  }

  private boolean preempts(int number, boolean underMask) {
    int running =
        masksFaults
            ? NMI_PRIORITY + 1
            : underMask ? 0 : basePriority != 0 ? basePriority : THREAD_PRIORITY;
    for (int i = 0; i < depth; i++) {
      running = Math.min(running, priorities[nest[i]]);
    }
    return number != 0 && priorities[number] < (running < 0 ? running : running & -2 << grouping);
  }

  private void drive(int irq, boolean level) {
    long bit = 1L << (FIRST_IRQ_BIT + irq);
    if (!level) {
      high &= ~bit;
    } else if ((high & bit) == 0) {
      high |= bit;
      pend(bit);
    }
  }

  private void update() {
    guesses.report(eventOnPend ? -1 : enabledIrqs());
    clock.setInterruptible(enabled != ALWAYS_ENABLED);
    clock.setExceptionDue(preempts(mostUrgent(), masked));
  }

  /**
   * Skips to the next event, or returns false because the core is to pause. With no event to come,
   * the clock's deadline ends the sleep.
   */
  private boolean sleep() {
    if (booted) {
      if (clock.isUp()) {
        return false;
      }
      clock.doze(Clock.NEVER);
      return true;
    }
    long wake = clock.nextEvent();
    clock.tick((int) Math.min(wake - clock.now(), Integer.MAX_VALUE));
    if (wake == Clock.NEVER) {
      throw new Halt(Halt.Reason.OUT_OF_TIME, "asleep with nothing to wake it");
    }
    return true;
  }
}
