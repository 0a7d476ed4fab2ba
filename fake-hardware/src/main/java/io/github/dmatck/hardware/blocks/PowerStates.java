package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Revision;
import java.util.function.Consumer;

/** PSM, which holds parts of the chip in reset (H85), and says which the watchdog resets. */
public final class PowerStates extends PlainRegisters {
  private static final int FRCE_OFF = 4;
  private static final int WDSEL = 8;
  private static final int DONE = 12;
  // Bits of its registers.
  private final int resets;
  private final int sio;
  private final int secondCore;
  private final int all;

  private final int base;
  private final ObserverSlot observer;
  private final Runnable resetSio;
  private final Consumer<Boolean> holdSecondCore;

  /** Makes the block. */
  public PowerStates(
      Revision revision,
      int base,
      ObserverSlot observer,
      Runnable resetSio,
      Consumer<Boolean> holdSecondCore) {
    super(DONE + 4);
    resets = 1 << revision.pick(3, 4);
    sio = 1 << revision.pick(14, 21);
    secondCore = 1 << revision.pick(16, 24);
    all = 2 * secondCore - 1;
    this.base = base;
    this.observer = observer;
    this.resetSio = resetSio;
    this.holdSecondCore = holdSecondCore;
  }

  /** A part that is reset takes all the later ones with it. */
  boolean letsWatchdogResetAll() {
    return (get(WDSEL) & (2 * resets - 1)) != 0;
  }

  @Override
  protected int load(int offset) {
    return offset == DONE ? all & ~get(FRCE_OFF) : get(offset);
  }

  @Override
  protected void store(int offset, int value, int bits) {
    int changed = offset == FRCE_OFF ? get(FRCE_OFF) ^ value : 0;
    set(offset, value);
    if ((get(FRCE_OFF) & all & ~(sio | secondCore)) != 0) {
      observer.get().unmodelled(base + offset);
    }
    if ((changed & sio) != 0) {
      resetSio.run();
    }
    if ((changed & (sio | secondCore)) != 0) {
      holdSecondCore.accept((value & (sio | secondCore)) != 0);
    }
  }
}
