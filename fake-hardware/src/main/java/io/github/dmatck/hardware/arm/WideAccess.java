package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.Core.PC;
import static io.github.dmatck.hardware.arm.Core.SP;

/** The Cortex-M33's wide loads and stores. Each method returns the cycles still to pass. */
final class WideAccess {
  private static final int SECURE_AND_WRITABLE = 0x004C_0000;

  private static final int BEFORE = 1 << 24;
  private static final int UPWARDS = 1 << 23;
  private static final int WRITES_BACK = 1 << 21;
  private static final int LOADS = 1 << 20;

  private final CoreRegisters registers;
  private final int[] general;
  private final MemoryAccess memory;
  private final Reservation reservation;

  WideAccess(CoreRegisters registers, MemoryAccess memory, Reservation reservation) {
    this.registers = registers;
    general = registers.general;
    this.memory = memory;
    this.reservation = reservation;
  }

  /** Runs a load or store of one register, in the {@link WideDecoder}'s form. */
  int single(long instruction) {
    int decoded = (int) instruction;
    int mode = Decoder.constant(decoded);
    int target = Decoder.target(decoded);
    int base = Decoder.first(decoded, CoreRegisters.SLOTS - 1);
    int index = general[Decoder.second(decoded, CoreRegisters.SLOTS - 1)];
    int moved =
        general[base]
            + (index << (mode >> WideDecoder.INDEX_SHIFT & 3))
            + Decoder.extra(instruction);
    int address = (mode & WideDecoder.MOVES_AFTER) == 0 ? moved : general[base];
    int size = 1 << (mode & 3);
    boolean stores = (mode & WideDecoder.STORES) != 0;
    int writtenBack = (mode & WideDecoder.WRITES_BACK) != 0 ? base : -1;
    if (memory.defers(address, stores)) {
      return 0;
    }
    int value = general[target];
    makeRoom(writtenBack, moved);
    if (stores) {
      memory.store(address, size, value);
      write(writtenBack, moved);
      return 1;
    }
    value = memory.load(address, size);
    write(writtenBack, moved);
    return write(
        target,
        (mode & WideDecoder.SIGNED) == 0 ? value : size == 1 ? (byte) value : (short) value);
  }

  /** Runs one that moves a list of registers or two, one that is exclusive, or a table branch. */
  int several(int i) {
    if ((i & 1 << 22) == 0) {
      return list(i);
    }
    return (i & (BEFORE | WRITES_BACK)) != 0
        ? pair(i)
        : (i & UPWARDS) == 0 ? exclusiveWord(i) : ordered(i);
  }

  /**
   * Moves words between memory and these places of an array, as any instruction with a list does.
   */
  void moveWords(int i, int address, int moved, int[] words, long places) {
    int base = (i & WRITES_BACK) != 0 ? i >>> 16 & 15 : -1;
    makeRoom(base, moved);
    int at = address;
    for (long left = places; left != 0; left &= left - 1) {
      int place = Long.numberOfTrailingZeros(left);
      if ((i & LOADS) != 0) {
        words[place] = memory.loadAligned(at, 4);
      } else {
        memory.storeAligned(at, 4, words[place]);
      }
      at += 4;
    }
    write(base, moved);
  }

  /** Returns an instruction's base register, where PC is aligned to a word. */
  int base(int i) {
    int base = i >>> 16 & 15;
    return base == PC ? general[PC] & ~3 : general[base];
  }

  private int list(int i) {
    int list = i & 0xFFFF;
    int base = i >>> 16 & 15;
    boolean upwards = (i & UPWARDS) != 0;
    boolean loads = (i & LOADS) != 0;
    require(
        upwards == ((i & BEFORE) == 0)
            && base != PC
            && list != 0
            && (list & (loads ? 1 << SP : 1 << SP | 1 << PC)) == 0,
        i);
    int moved = general[base] + (upwards ? 4 : -4) * Integer.bitCount(list);
    int address = upwards ? general[base] : moved;
    if (memory.defers(address, !loads)) {
      return 0;
    } else if ((list & 1 << PC) == 0) {
      moveWords(i, address, moved, general, list);
      return 1;
    }
    moveWords(i & ~WRITES_BACK, address, moved, general, list & ~(1 << PC));
    int target = memory.loadAligned(address + 4 * (Integer.bitCount(list) - 1), 4);
    write((i & WRITES_BACK) != 0 ? base : -1, moved);
    return write(PC, target);
  }

  private int pair(int i) {
    int first = ordinary(i >>> 12, i);
    int second = ordinary(i >>> 8, i);
    require((i >>> 16 & 15) != PC || (i & (WRITES_BACK | LOADS)) == LOADS, i);
    int moved = base(i) + ((i & UPWARDS) != 0 ? 4 : -4) * (i & 0xFF);
    int address = (i & BEFORE) != 0 ? moved : base(i);
    if (memory.defers(address, (i & LOADS) == 0)) {
      return 0;
    }
    int[] words = {general[first], general[second]};
    moveWords(i, address, moved, words, 0b11);
    if ((i & LOADS) != 0) {
      general[first] = words[0];
      general[second] = words[1];
    }
    return 1;
  }

  private int exclusiveWord(int i) {
    if ((i & LOADS) == 0 && (i & 0xF03F) == 0xF000) {
      // TT. All memory is secure, since no program can set TrustZone up.
      general[ordinary(i >>> 8, i)] = SECURE_AND_WRITABLE;
      return 1;
    }
    return exclusive(i, base(i) + 4 * (i & 0xFF), 4, i >>> 8);
  }

  private int ordered(int i) {
    int kind = i >>> 4 & 15;
    int size = 1 << (kind & 3);
    if (kind < 2 && (i & LOADS) != 0 && (i & 0xFF00) == 0xF000) {
      int offset = memory.load(general[i >>> 16 & 15] + size * general[ordinary(i, i)], size);
      registers.jump(general[PC] + 2 * offset);
      return 3;
    }
    require(kind >= 4 && size < 8 && kind != 6 && (i & 0xF00) == 0xF00, i);
    boolean isBarrier = kind >= 8;
    boolean loads = (i & LOADS) != 0;
    if (memory.defers(base(i), !loads)) {
      return 0;
    }
    if (isBarrier && !loads) {
      memory.fence();
    }
    if ((kind & 4) != 0) {
      exclusive(i, base(i), size, i);
    } else if (loads) {
      general[ordinary(i >>> 12, i)] = memory.loadAligned(base(i), size);
    } else {
      memory.storeAligned(base(i), size, general[ordinary(i >>> 12, i)]);
    }
    if (isBarrier && loads) {
      memory.fence();
    }
    return 1;
  }

  private int exclusive(int i, int address, int size, int statusField) {
    int data = ordinary(i >>> 12, i);
    if ((i & LOADS) != 0) {
      general[data] = memory.loadAligned(address, size);
      reservation.make(address, size, general[data]);
    } else {
      int status = ordinary(statusField, i);
      boolean holds =
          memory.storeIf(address, size, general[data], () -> reservation.use(address, size));
      general[status] = holds ? 0 : 1;
    }
    return 1;
  }

  /** SP moves down first, so that no store lands in a dead frame or beyond the stack's limit. */
  private void makeRoom(int base, int moved) {
    if (base == SP && moved < general[SP]) {
      memory.moveSp(moved);
    }
  }

  private int write(int register, int value) {
    if (register == PC) {
      registers.exchange(value);
      return 3;
    } else if (register == SP && value != general[SP]) {
      memory.moveSp(value);
    } else if (register >= 0) {
      general[register] = value;
    }
    return 1;
  }

  private int ordinary(int field, int i) {
    require((field & 15) != SP && (field & 15) != PC, i);
    return field & 15;
  }

  private void require(boolean isDefined, int i) {
    if (!isDefined) {
      throw Faults.undefinedWide(i, registers.current());
    }
  }
}
