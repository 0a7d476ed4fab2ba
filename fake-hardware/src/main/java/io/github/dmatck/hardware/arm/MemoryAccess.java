package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.hardware.sim.MemoryMap;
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

  /** Hears of each access while a loop is being tried for a wait. */
  @Nullable Turn turn;

  MemoryAccess(CoreRegisters registers, Bus bus, Clock clock, Mpu mpu) {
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
    sync();
    registers.setSp(value);
  }

  /** Returns the cycles within which an access to SRAM concerns no device and no turn. */
  int calm() {
    return turn != null ? 0 : clock.calm();
  }

  int load(int address, int size) {
    spendAccess(address);
    mpu.check(address, false);
    int value = turn == null ? bus.load(address, size) : turn.load(address, size);
    if (address >>> 28 != SRAM_REGION) {
      clock.stir();
    }
    return value;
  }

  void store(int address, int size, int value) {
    spendAccess(address);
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
      int target = load(top, 4);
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
      store(address, 4, registers.general[Integer.numberOfTrailingZeros(left)]);
      address += 4;
    }
    return address;
  }

  private int loadList(int start, int list) {
    int address = start;
    for (int left = list; left != 0; left &= left - 1) {
      registers.general[Integer.numberOfTrailingZeros(left)] = load(address, 4);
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
