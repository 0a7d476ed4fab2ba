package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The core's traffic on the bus. Each data access takes a cycle and its wait states, on top of the
 * cycle that every instruction takes, so the DMA can move between the words of a register list.
 */
final class MemoryAccess {
  private static final int SRAM_REGION = MemoryMap.SRAM_BASE >>> 28;

  private final CoreRegisters registers;
  private final Bus bus;
  private final Clock clock;
  private final Mpu mpu;
  private final MainlineControl control;

  /** Hears of each access while a loop is being tried for a wait. */
  @Nullable Turn turn;

  /** Null while no other core runs. */
  @Nullable Interleaving interleaving;

  MemoryAccess(CoreRegisters registers, Bus bus, Clock clock, Mpu mpu, MainlineControl control) {
    this.control = control;
    this.registers = registers;
    this.bus = bus;
    this.clock = clock;
    this.mpu = mpu;
  }

  /** Lets the devices catch up, before the core does something that they could notice. */
  void sync() {

    clock.tick(0);
  }

  /** Moves SP, which the observer holds the DMA's accesses against. */
  void moveSp(int value) {
    showItself();
    registers.setSp(value);
  }

  /** Returns the cycles within which an access to SRAM concerns no device and no turn. */
  int calm() {
    return turn != null ? 0 : clock.calm();
  }

  /** As {@link #defers(int, boolean)}, for a narrow instruction and its operands. */
  boolean defers(int opcode, int operand, int base) {
    return interleaving != null
        && switch (opcode) {
          case Opcode.LOAD32, Opcode.LOAD16, Opcode.LOAD8, Opcode.LDRSB, Opcode.LDRSH ->
              defers(operand, false);
          case Opcode.STORE32, Opcode.STORE16, Opcode.STORE8 -> defers(operand, true);
          case Opcode.LDM, Opcode.STM -> defers(base, opcode == Opcode.STM);
          default -> false;
        };
  }

  /**
   * Takes the instruction back if its access must wait for the other core, and tells whether so.
   */
  boolean defers(int address, boolean stores) {
    boolean waits = interleaving != null && interleaving.defers(address, stores);
    if (waits) {
      registers.takeBack();
    }
    return waits;
  }

  /** Keeps the present turn of a loop from counting as a wait. */
  void disturb() {
    if (turn != null) {
      turn.disturb();
    }
  }

  void fence() {
    showItself();
    bus.fence();
  }

  private void showItself() {
    sync();
    if (turn != null) {
      turn.showsItself = true;
    }
  }

  int load(int address, int size) {
    if (!isSplit(address, size)) {
      return loadAligned(address, size);
    }
    int value = 0;
    for (int i = 0; i < size; i++) {
      value |= loadAligned(address + i, 1) << (8 * i);
    }
    return value;
  }

  void store(int address, int size, int value) {
    if (!isSplit(address, size)) {
      storeAligned(address, size, value);
      return;
    }
    for (int i = 0; i < size; i++) {
      storeAligned(address + i, 1, value >>> (8 * i));
    }
  }

  /** A Cortex-M33 may reach across words in memory, but not in a device (M25). */
  private boolean isSplit(int address, int size) {
    return (address & (size - 1)) != 0 && address >>> 30 == 0 && control.allowsUnaligned();
  }

  /** Stores only if a condition holds in the very cycle of the access, and tells whether it did. */
  boolean storeIf(int address, int size, int value, BooleanSupplier condition) {
    spendAccess(address);
    boolean holds = (address & (size - 1)) != 0 || condition.getAsBoolean();
    if (holds) {
      storeNow(address, size, value);
    }
    return holds;
  }

  int loadAligned(int address, int size) {
    spendAccess(address);
    mpu.check(address, false);
    int value = turn == null ? bus.load(address, size) : turn.load(address, size);
    if (address >>> 28 != SRAM_REGION) {
      clock.stir();
    }
    return value;
  }

  void storeAligned(int address, int size, int value) {
    spendAccess(address);
    storeNow(address, size, value);
  }

  private void storeNow(int address, int size, int value) {
    mpu.check(address, true);
    if (turn != null) {
      turn.beforeStore(address);
    }
    bus.store(address, size, value & Lanes.mask(size));
    clock.stir();
  }

  /** Runs PUSH. SP moves first, so no store lands in a dead frame or beyond the stack's limit. */
  void push(int instruction) {
    int list = (instruction & 0xFF) | (instruction & 0x100) << (Core.LR - 8);
    int bottom = registers.sp() - 4 * Integer.bitCount(list);
    moveSp(bottom);
    storeList(bottom, nonEmpty(list, instruction));
  }

  /** Runs POP. SP moves last, so no load comes from a dead frame. */
  void pop(int instruction) {
    int top = loadList(registers.sp(), nonEmpty(instruction & 0x1FF, instruction) & 0xFF);
    if ((instruction & 0x100) == 0) {
      moveSp(top);
    } else {
      int target = loadAligned(top, 4);
      moveSp(top + 4);
      registers.exchange(target);
      clock.spend(2);
    }
  }

  /** Runs STM. */
  void storeMultiple(int base, int instruction) {
    int list = nonEmpty(instruction & 0xFF, instruction);
    registers.general[base] = storeList(registers.general[base], list);
  }

  /** Runs LDM, which writes the end address back unless it has loaded the base register. */
  void loadMultiple(int base, int instruction) {
    int list = nonEmpty(instruction & 0xFF, instruction);
    int end = loadList(registers.general[base], list);
    if ((list & 1 << base) == 0) {
      registers.general[base] = end;
    }
  }

  private int storeList(int start, int list) {
    int address = start;
    for (int left = list; left != 0; left &= left - 1) {
      storeAligned(address, 4, registers.general[Integer.numberOfTrailingZeros(left)]);
      address += 4;
    }
    return address;
  }

  private int loadList(int start, int list) {
    int address = start;
    for (int left = list; left != 0; left &= left - 1) {
      registers.general[Integer.numberOfTrailingZeros(left)] = loadAligned(address, 4);
      address += 4;
    }
    return address;
  }

  private int nonEmpty(int list, int instruction) {
    if (list == 0) {
      throw Faults.undefined(instruction, registers.current());
    }
    return list;
  }

  private void spendAccess(int address) {

    clock.tick(address >>> 28 == SRAM_REGION ? 1 : 1 + bus.waitStates(address));
  }
}
