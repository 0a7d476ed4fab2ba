package io.github.dmatck.hardware.blocks.sio;

import static io.github.dmatck.hardware.sim.MemoryMap.SIO_BASE;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Revision;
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

  /** The RP2350's: two to ring and clear the other core's bells, and two for this one's. */
  private static final int DOORBELLS = SIO_BASE + 0x180;

  private final Revision revision;
  private final int core;
  private final SioPins pins;
  private final Crosstalk shared;
  private final Divider divider;

  /** Made when first used, since most scenarios would only have to restore them. */
  private @Nullable Interpolator first;

  private @Nullable Interpolator second;

  /** Makes the block in its reset state. The clock is the core's own. */
  public Sio(
      Revision revision,
      int core,
      SioPins pins,
      Crosstalk shared,
      Clock clock,
      ObserverSlot observer) {
    this.revision = revision;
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
    boolean isLacked =
        revision == Revision.RP2040
            ? address >= DOORBELLS
            : address >= DOORBELLS + 16 || Divider.owns(address);
    return isLacked || ((needsOtherCore || address >= DOORBELLS) && shared.isAlone())
        ? Presence.UNMODELLED
        : Presence.MODELLED;
  }

  @Override
  public int read(int address) {
    if (address >= DOORBELLS) {
      return shared.bells(ownerOfBells(address));
    } else if (address >= INTERP0) {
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
    if (address >= DOORBELLS) {
      shared.ring(core, ownerOfBells(address), value & 0xFF, (address & 4) == 0);
      // Erratum RP2350-E2.
      shared.release(core, lockAt(address) % Integer.SIZE);
    } else if (isSpinlock(address)) {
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
        : address <= FIFO_ST || address == SPINLOCK_ST || address >= DOORBELLS;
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
      first = new Interpolator(revision, 0);
      second = new Interpolator(revision, 1);
    }
    return address < INTERP1 ? first : second;
  }

  private static boolean isSpinlock(int address) {
    return address >= SPINLOCK0 && address < DOORBELLS;
  }

  private int ownerOfBells(int address) {
    return address < DOORBELLS + 8 ? 1 - core : core;
  }

  private static int lockAt(int address) {
    return (address - SPINLOCK0) / 4;
  }
}
