package io.github.dmatck.hardware.blocks;

import static io.github.dmatck.hardware.sim.MemoryMap.SIO_BASE;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;

/** SIO as core 0 sees it: CPUID, the spinlocks (H65) and the divider. The rest is not modelled. */
public final class Sio implements RegisterBlock {
  static final int CPUID = SIO_BASE;
  static final int SPINLOCK_ST = SIO_BASE + 0x5C;
  static final int SPINLOCK0 = SIO_BASE + 0x100;

  private static final int SPINLOCKS = 32;

  private final ObserverSlot observer;
  private final Divider divider;
  private int held;

  /** Makes the block in its reset state. */
  public Sio(Clock clock, ObserverSlot observer) {
    this.observer = observer;
    divider = new Divider(clock, observer);
  }

  @Override
  public String registerName(int address) {
    if (isSpinlock(address)) {
      return "SPINLOCK" + lockAt(address);
    }
    return switch (address) {
      case CPUID -> "SIO_CPUID";
      case SPINLOCK_ST -> "SPINLOCK_ST";
      default -> Divider.owns(address) ? Divider.name(address) : "";
    };
  }

  @Override
  public int read(int address) {
    if (isSpinlock(address)) {
      int claimed = (1 << lockAt(address)) & ~held;
      held |= claimed;
      return claimed;
    }
    if (Divider.owns(address)) {
      return divider.read(address);
    }
    if (address == SPINLOCK_ST) {
      return held;
    }
    if (address != CPUID) {
      observer.get().unmodelled(address);
    }
    return 0;
  }

  @Override
  public void write(int address, int value) {
    if (isSpinlock(address)) {
      held &= ~(1 << lockAt(address));
    } else if (Divider.owns(address)) {
      divider.write(address, value);
    } else if (address != CPUID && address != SPINLOCK_ST) {
      observer.get().unmodelled(address);
    }
  }

  private static boolean isSpinlock(int address) {
    return address >= SPINLOCK0 && address < SPINLOCK0 + 4 * SPINLOCKS;
  }

  private static int lockAt(int address) {
    return (address - SPINLOCK0) / 4;
  }
}
