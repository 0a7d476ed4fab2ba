package io.github.dmatck.hardware.blocks.sio;

import static io.github.dmatck.hardware.sim.MemoryMap.SIO_BASE;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import org.jspecify.annotations.Nullable;

/** SIO as one core sees it. */
public final class Sio implements RegisterBlock {
  static final int CPUID = SIO_BASE;
  static final int FIFO_ST = SIO_BASE + 0x50;
  static final int SPINLOCK_ST = SIO_BASE + 0x5C;
  static final int SPINLOCK0 = SIO_BASE + 0x100;
  private static final int FIFO_WR = FIFO_ST + 4;
  private static final int FIFO_RD = FIFO_ST + 8;
  private static final int INTERP0 = SIO_BASE + 0x80;
  private static final int INTERP1 = SIO_BASE + 0xC0;

  private final int core;
  private final SioPins pins;
  private final Crosstalk shared;
  private final Divider divider;

  /** Made when first used, since most scenarios would only have to restore them. */
  private @Nullable Interpolator first;

  private @Nullable Interpolator second;

  /** Makes the block in its reset state. The clock is the core's own. */
  public Sio(int core, SioPins pins, Crosstalk shared, Clock clock, ObserverSlot observer) {
    this.core = core;
    this.pins = pins;
    this.shared = shared;
    divider = new Divider(clock, observer);
  }

  /** Says what the model lacks at an address that it has reported, if that has a name. */
  public static String describeLack(int address) {
    return address == FIFO_WR || address == FIFO_RD ? "the second core" : "";
  }

  @Override
  public String registerName(int address) {
    return switch (address) {
      case CPUID -> "SIO_CPUID";
      case FIFO_ST -> "SIO_FIFO_ST";
      case FIFO_WR -> "SIO_FIFO_WR";
      case FIFO_RD -> "SIO_FIFO_RD";
      case SPINLOCK_ST -> "SPINLOCK_ST";
      default ->
          isSpinlock(address)
              ? "SPINLOCK" + lockAt(address)
              : Divider.owns(address) ? Divider.name(address) : "";
    };
  }

  @Override
  public Presence presenceAt(int address) {
    boolean needsOtherCore = address == FIFO_WR || address == FIFO_RD;
    return address >= SPINLOCK0 + 4 * Integer.SIZE || (needsOtherCore && shared.isAlone())
        ? Presence.UNMODELLED
        : Presence.MODELLED;
  }

  @Override
  public int read(int address) {
    if (address >= INTERP0) {
      return isSpinlock(address)
          ? shared.claim(core, lockAt(address))
          : interpolator(address).read(address);
    }
    return switch (address) {
      case CPUID -> core;
      case FIFO_ST -> shared.status(core);
      case FIFO_RD -> shared.take(core);
      case SPINLOCK_ST -> shared.heldLocks();
      default -> Divider.owns(address) ? divider.read(address) : pins.read(address);
    };
  }

  @Override
  public void write(int address, int value) {
    if (isSpinlock(address)) {
      shared.release(core, lockAt(address));
    } else if (address >= INTERP0) {
      interpolator(address).write(address, value);
    } else if (Divider.owns(address)) {
      divider.write(address, value);
    } else if (address == FIFO_ST) {
      shared.clearErrors(core);
    } else if (address == FIFO_WR) {
      shared.post(core, value);
    } else {
      pins.write(address, value);
    }
  }

  /** A lock that is held stays so when it is read. */
  @Override
  public boolean isStill(int address) {
    return isSpinlock(address)
        ? (shared.heldLocks() >> lockAt(address) & 1) != 0
        : address <= FIFO_ST || address == SPINLOCK_ST;
  }

  @Override
  public boolean showsOutside(int address) {
    return SioPins.isInput(address);
  }

  @Override
  public boolean isCentral() {
    return true;
  }

  private Interpolator interpolator(int address) {
    if (first == null || second == null) {
      first = new Interpolator(0);
      second = new Interpolator(1);
    }
    return address < INTERP1 ? first : second;
  }

  private static boolean isSpinlock(int address) {
    return address >= SPINLOCK0;
  }

  private static int lockAt(int address) {
    return (address - SPINLOCK0) / 4;
  }
}
