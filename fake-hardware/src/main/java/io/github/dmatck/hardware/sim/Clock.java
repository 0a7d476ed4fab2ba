package io.github.dmatck.hardware.sim;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Simulated time. The first core moves it on, and devices run only in the cycles that they ask for.
 *
 * <p>A second core is one of those devices. In each of its turns it runs a little ahead, on a
 * {@linkplain #follower follower} that has no devices.
 */
public final class Clock {
  /** The cycle that never comes. */
  public static final long NEVER = Long.MAX_VALUE;

  private Alarm[] alarms = {};
  private int armed;
  private int timekeepers;
  private long now;
  private long nextEvent = NEVER;
  private long deadline = NEVER;
  private boolean exceptionDue;
  private boolean interruptible;
  private boolean inStep;
  private boolean deadlinePauses;
  private boolean paused;
  private boolean dozing;
  private long deviceRuns;

  /** Whether an exception is due or the clock is paused: one field, for the core to test. */
  private boolean stop;

  /** The cycle at which the present tick ends. */
  private long target;

  /** The first cycle at which {@link #tick} has more to do than to add. */
  private long attention = NEVER;

  /** Is run whenever something may have changed, for a second core that waits on it. */
  private @Nullable Runnable sentinel;

  private @Nullable Runnable sampler;

  // For a follower: what wakes it, when its turn began, and until when it has asked to doze, or 0.
  private @Nullable Runnable waker;
  private long turnBegan = NEVER;
  private long dozesUntil;

  /** One device's wish to run at a later cycle. */
  public final class Alarm {
    private final Runnable device;
    private final int bit;
    private long due = NEVER;

    private Alarm(Runnable device, int bit) {
      this.device = device;
      this.bit = bit;
    }

    /** Runs the device once at that future cycle, unless it is due to run sooner. */
    public void ringBy(long cycle) {
      if (cycle < due) {
        due = cycle;
        armed |= bit;
        nextEvent = Math.min(nextEvent, cycle);
        attention = Math.min(attention, cycle);
      }
    }

    /** Returns the first cycle in which another device, a second core or the deadline has a say. */
    public long aloneUntil() {
      return sentinel == null ? Math.min(deadline, firstDue(armed & ~bit)) : 0;
    }

    /** Lets the running device take its own next turn at once, if no other is waiting for one. */
    public boolean ringsNextAndAlone() {
      if (armed != bit || due > target || sentinel != null) {
        return false;
      }
      now = due;
      due = NEVER;
      armed = 0;
      nextEvent = NEVER;
      deviceRuns++;
      return true;
    }
  }

  /** Returns a clock that pauses where another would doze, and runs {@code waker} to end that. */
  public static Clock follower(Runnable waker) {
    Clock clock = new Clock();
    clock.waker = waker;
    return clock;
  }

  /** Sets a follower to the chip's time. */
  public void beginTurn(long cycle) {
    now = cycle;
    turnBegan = cycle;
    dozesUntil = 0;
  }

  /** Lets a follower run on as if it were never ahead. */
  public void keepUp() {
    turnBegan = NEVER;
  }

  /** Tells whether it is a follower that has run ahead of the devices. */
  public boolean isAhead() {
    return now > turnBegan;
  }

  /** Returns the cycle up to which a follower has asked to doze in this turn, or 0. */
  public long dozesUntil() {
    return dozesUntil;
  }

  /** Moves a follower's deadline, so that its turn is longer or shorter. */
  public void stretchTurn(int cycles) {
    if (waker != null && deadline < NEVER / 2) {
      setDeadline(deadline + cycles);
    }
  }

  /** Runs {@code sentinel} after each run of the devices and at each {@link #stir}; or nothing. */
  public void setSentinel(@Nullable Runnable sentinel) {
    Runnable tool = sampler;
    this.sentinel =
        tool == null
            ? sentinel
            : sentinel == null
                ? tool
                : () -> {
                  sentinel.run();
                  tool.run();
                };
  }

  /** Runs a tool whenever something may have changed, beside any sentinel. */
  public void sampleWith(Runnable tool) {
    sampler = tool;
    setSentinel(sentinel);
  }

  /** Says that the first core may have changed something. */
  public void stir() {
    if (sentinel != null) {
      sentinel.run();
    }
  }

  /** Adds a device. Those that are due in the same cycle run in the order they were added. */
  public Alarm newAlarm(Runnable device) {
    int index = alarms.length;
    if (index == Integer.SIZE) {
      throw new IllegalStateException("a clock drives at most " + Integer.SIZE + " devices");
    }
    alarms = Arrays.copyOf(alarms, index + 1);
    alarms[index] = new Alarm(device, 1 << index);
    return alarms[index];
  }

  /** As {@link #newAlarm}, for a device that may tick for ever beside what is being waited for. */
  public Alarm newTimekeeper(Runnable device) {
    Alarm alarm = newAlarm(device);
    timekeepers |= alarm.bit;
    return alarm;
  }

  /** Tells whether no device is due, other than a timekeeper. */
  public boolean isIdle() {
    return (armed & ~timekeepers) == 0;
  }

  /** Tells whether a timekeeper is due. */
  public boolean keepsTime() {
    return (armed & timekeepers) != 0;
  }

  /** Returns the cycles since reset. */
  public long now() {
    return now;
  }

  /** Returns the next cycle in which a device runs, or {@link #NEVER}. */
  public long nextEvent() {
    return nextEvent;
  }

  /**
   * Lets time pass, and runs each device that falls due at its own cycle.
   *
   * @throws Halt once the deadline has passed; time then stands one cycle after it
   */
  public void tick(int cycles) {
    now += cycles;
    if (now >= attention) {
      catchUp(now - cycles);
    }
  }

  /**
   * As {@link #tick}, for cycles in which the CPU keeps to itself. Unless one could interrupt it,
   * the devices lag behind until the next tick, and then run all their cycles in one go.
   */
  public void spend(int cycles) {
    now += cycles;
    if (now >= attention && (interruptible || now > deadline)) {
      catchUp(now - cycles);
    }
  }

  /** Returns a number of cycles. To {@link #spend} any fewer does nothing but add them. */
  public int slack() {
    long last = interruptible ? attention - 1 : deadline;
    return (int) Math.max(0, Math.min(last - now, Short.MAX_VALUE)) + 1;
  }

  /** Returns a number of cycles. To {@link #tick} any fewer does nothing but add them. */
  public int calm() {
    return (int) Math.max(0, Math.min(attention - now, Short.MAX_VALUE));
  }

  /** Says whether any interrupt line is enabled, so that the CPU could notice a device's run. */
  public void setInterruptible(boolean interruptible) {
    this.interruptible = interruptible || inStep;
  }

  /** Lets no device lag until the next reset, so that each event has its instruction. */
  public void keepInStep() {
    inStep = true;
    interruptible = true;
  }

  /** Tells whether the CPU must take an exception before its next instruction. */
  public boolean isExceptionDue() {
    return exceptionDue;
  }

  /**
   * For the NVIC, which calls it from a device's run, a register access or a system instruction.
   */
  public void setExceptionDue(boolean due) {
    exceptionDue = due;
    stop = due || paused;
  }

  /** Tells whether the core must stop before its next instruction, for an exception or a pause. */
  public boolean mustStop() {
    return stop;
  }

  /** Asks the core to stop after this instruction, in a state from which it can go on. */
  public void pause() {
    paused = true;
    stop = true;
    wake();
  }

  /** Tells whether {@link #pause} was called since {@link #resumeUntil}. */
  public boolean isPaused() {
    return paused;
  }

  /** Ends any pause, and sets a deadline that stops the core and throws nothing. */
  public void resumeUntil(long cycle) {
    deadlinePauses = true;
    paused = false;
    stop = exceptionDue;
    setDeadline(cycle - 1);
  }

  /** Undoes {@link #resumeUntil}: there is no deadline, and a later one throws. */
  public void stopPausing() {
    resumeUntil(NEVER);
    deadlinePauses = false;
    setDeadline(NEVER);
  }

  /** Tells whether the deadline pauses, as for a whole program. */
  public boolean pauses() {
    return deadlinePauses;
  }

  /** Tells whether a core that can be resumed has to stop. */
  public boolean isUp() {
    return deadlinePauses && (paused || now > deadline);
  }

  /** Lets time pass up to that cycle or the deadline, unless a device calls {@link #wake} first. */
  public void doze(long cycle) {
    if (waker != null) {
      dozesUntil = cycle;
      paused = true;
      stop = true;
      return;
    }
    target = cycle > deadline ? Math.max(now, deadline + 1) : cycle;
    dozing = true;
    runDevices();
    dozing = false;
  }

  /** Ends a {@link #doze} with the present cycle. */
  public void wake() {
    if (dozing) {
      target = now;
    } else if (waker != null) {
      waker.run();
    }
  }

  /** Counts how often devices have run, as a measure of the host's effort. */
  public long deviceRuns() {
    return deviceRuns;
  }

  /**
   * Tells the device that is running how far it may {@link #runAhead}: to the end of the present
   * tick, unless another device is due before.
   */
  public long undisturbedUntil() {
    return Math.min(sentinel == null ? target : now, firstDue(armed) - 1);
  }

  private long firstDue(int among) {
    long first = NEVER;
    for (int rest = among; rest != 0; rest &= rest - 1) {
      first = Math.min(first, alarms[Integer.numberOfTrailingZeros(rest)].due);
    }
    return first;
  }

  /** Lets the device that is running go on to a later cycle by itself. */
  public void runAhead(long cycle) {
    now = cycle;
  }

  /** Sets the last cycle that {@link #tick} may reach. */
  public void setDeadline(long cycle) {
    deadline = cycle;
    updateAttention();
  }

  private void catchUp(long from) {
    target = now <= deadline || deadlinePauses ? now : Math.max(from, deadline + 1);
    runDevices();
  }

  private void runDevices() {
    while (nextEvent <= target) {
      now = nextEvent;
      deviceRuns++;
      runDueDevices();
      stir();
    }
    now = dozing ? Math.max(now, target) : target;
    updateAttention();
    if (now > deadline) {
      if (!deadlinePauses) {
        throw new Halt(Halt.Reason.OUT_OF_TIME, "still running at cycle " + deadline);
      }
      stop = true;
    }
  }

  private void runDueDevices() {
    nextEvent = NEVER;
    for (int rest = armed; rest != 0; rest &= rest - 1) {
      Alarm alarm = alarms[Integer.numberOfTrailingZeros(rest)];
      if (alarm.due <= now) {
        alarm.due = NEVER;
        armed &= ~alarm.bit;
        alarm.device.run();
      } else {
        nextEvent = Math.min(nextEvent, alarm.due);
      }
    }
  }

  private void updateAttention() {
    attention = deadline < nextEvent ? deadline + 1 : nextEvent;
  }
}
