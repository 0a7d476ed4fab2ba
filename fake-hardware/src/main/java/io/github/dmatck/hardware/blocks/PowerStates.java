package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.function.Consumer;

/** PSM, which holds parts of the chip in reset (H85), and says which the watchdog resets. */
public final class PowerStates extends PlainRegisters {
  private static final int FRCE_OFF = 4;
  private static final int WDSEL = 8;
  private static final int DONE = 12;
  private static final int RESETS = 1 << 3;
  private static final int SIO = 1 << 14;

  private static final int SECOND_CORE = 1 << 16;
  private static final int ALL = 2 * SECOND_CORE - 1;

  private final int base;
  private final ObserverSlot observer;
  private final Runnable resetSio;
  private final Consumer<Boolean> holdSecondCore;

  /** Makes the block. */
  public PowerStates(
      int base, ObserverSlot observer, Runnable resetSio, Consumer<Boolean> holdSecondCore) {
    super(DONE + 4);
    this.base = base;
    this.observer = observer;
    this.resetSio = resetSio;
    this.holdSecondCore = holdSecondCore;
  }

  /** A part that is reset takes all the later ones with it. */
  boolean letsWatchdogResetAll() {
    return (get(WDSEL) & (2 * RESETS - 1)) != 0;
  }

  @Override
  protected int load(int offset) {
    return offset == DONE ? ALL & ~get(FRCE_OFF) : get(offset);
  }

  @Override
  protected void store(int offset, int value, int bits) {
    int changed = offset == FRCE_OFF ? get(FRCE_OFF) ^ value : 0;
    set(offset, value);
    if ((get(FRCE_OFF) & ALL & ~(SIO | SECOND_CORE)) != 0) {
      observer.get().unmodelled(base + offset);
    }
    if ((changed & SIO) != 0) {
      resetSio.run();
    }
    if ((changed & (SIO | SECOND_CORE)) != 0) {
      holdSecondCore.accept((value & (SIO | SECOND_CORE)) != 0);
    }
  }
}
