package io.github.dmatck.program;

import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.program.duties.Aftermath;
import java.util.function.LongPredicate;

/** Runs a chip on past its program's end, for as long as that can change the verdict. */
final class Epilogue {
  private static final int STEP = 500;
  private static final int LONGEST_STEP = 1 << 20;

  /** How long the DMA and the UARTs go on in any case, once the core has stopped. */
  private static final int LAST_DMA_CYCLES = 20_000;

  private static final int LAST_UART_CYCLES = 20_000_000;

  /** About half a second of the host's time. See {@link Chip#work}. */
  private static final long MUCH_WORK = 40_000_000;

  private static final long LITTLE_WORK = 1_000_000;

  /** A channel is given up for dead after the first, and is waited for until the second. */
  private static final long SHORTEST_VIGIL = ClockTree.SECOND;

  private static final long LONGEST_VIGIL = 30 * ClockTree.SECOND;

  private final Chip chip;
  private final Surroundings around;
  private final Aftermath aftermath;

  /** The channels that a whole vigil has found harmless. It holds for the later timings too. */
  private transient int acquitted;

  Epilogue(Chip chip, Surroundings around, Aftermath aftermath) {
    this.around = around;
    this.aftermath = aftermath;
    this.chip = chip;
  }

  /** Lets the DMA go on without the core, as on a chip: a little in any case, and up to a time. */
  void runDmaOn(long limit) {
    aftermath.stopCpu();
    long began = chip.clock().now();
    long work = chip.work() + MUCH_WORK;
    boolean goesOn;
    do {
      chip.clock().resumeUntil(Long.MAX_VALUE);
      chip.clock().tick((int) Math.min(LONGEST_STEP, STEP + (chip.clock().now() - began) / 64));
      long cycles = chip.clock().now() - began;
      boolean hasTime = chip.clocks().nanos() < limit && chip.work() < work;
      goesOn =
          (aftermath.runsOn() && (hasTime || cycles < LAST_DMA_CYCLES))
              || (cycles < LAST_UART_CYCLES && around.terminal.isPrinting());
    } while (goesOn);
  }

  /**
   * Finds out whether a program whose time is up is stuck.
   *
   * @param advance runs it a little further, at most to a time, and tells whether it can go on
   */
  Aftermath.Standing keepVigil(LongPredicate advance) {
    aftermath.beginVigil(around.usb);
    if (around.usb.isOpen()) {
      around.usb.type(new byte[] {' '});
    }
    long began = chip.clocks().nanos();
    long workBefore = chip.work();
    long step = ClockTree.SECOND / 10_000;
    int suspects = 0;
    long lasted = 0;
    boolean goesOn = true;
    while (goesOn && lasted < LONGEST_VIGIL) {
      if (!advance.test(began + lasted + step + lasted / 2)) {
        return Aftermath.ALIVE;
      }
      lasted = chip.clocks().nanos() - began;
      long work = chip.work() - workBefore;
      suspects = aftermath.suspects() & ~acquitted;
      goesOn =
          suspects != 0
              ? lasted < SHORTEST_VIGIL || work < MUCH_WORK
              : !aftermath.hasSeenLife() && work < LITTLE_WORK;
    }
    Aftermath.Standing standing = aftermath.standing(lasted >= SHORTEST_VIGIL);
    acquitted |= standing.stuckOn().isEmpty() ? suspects : 0;
    return standing;
  }
}
