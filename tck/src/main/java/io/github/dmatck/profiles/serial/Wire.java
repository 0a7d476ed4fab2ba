package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;

/** The device at the far end, which judges the words of each call that has ended. */
abstract class Wire implements SerialEvents {
  final DeclaredDriver driver;

  /** The cycles of one frame. */
  final int frame;

  final Bench bench;
  final ScenarioMonitor monitor;

  /** The cycles that the far end leaves before each frame. */
  int gap;

  Wire(Bench bench, DeclaredDriver driver, int frame) {
    this.bench = bench;
    this.driver = driver;
    this.frame = frame;
    monitor = bench.monitor();
  }

  /** Returns the bytes that a call which starts now should get, as far as that is known. */
  abstract byte[] begin(Exchange call);

  /** Judges a call by its result and by what its destination held as it returned. */
  abstract void judge(Exchange call, int result, byte[] received, Moment returned);

  /** Lets everything that can still happen do so, and judges that. */
  abstract void conclude(Exchange last);

  /** Counts the frames of earlier calls that have yet to be sent. */
  abstract int owed();

  /** Lets only so many more frames through, or {@link FarEnd#UNLIMITED}. */
  abstract void allow(int frames);

  /** Returns the cycles in which so many words and both FIFOs' worth can pass, under any driver. */
  final long budgetFor(int words) {
    long perWord = frame + gap + bench.cyclesPerTransfer() + 4 * Bench.CPU_CYCLES_PER_WORD;
    return Bench.CALL_BUDGET + (words + 2L * driver.depth()) * perWord;
  }

  /** Takes interrupts until nothing more will happen. */
  final void rest() {
    long budget = budgetFor(owed() + 2 * driver.depth());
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
  final void idleUntil(long cycle) {
    Clock clock = bench.chip().clock();
    long next = clock.isExceptionDue() ? 0 : Math.min(cycle, clock.nextEvent());
    bench.chip().idle((int) Math.max(1, next - clock.now()));
  }

  /** A DMA that is still at work is the cause, so it gets the time to show. */
  final void complain(Object event) {
    rest();
    bench.publish(event);
    bench.checkRunning();
  }

  static byte[] wordsFrom(int position, int count) {
    byte[] words = new byte[count];
    for (int index = 0; index < count; index++) {
      words[index] = (byte) Incoming.word(position + index);
    }
    return words;
  }
}
