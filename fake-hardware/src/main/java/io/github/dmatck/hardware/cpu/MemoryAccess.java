package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Bus;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Flash;
import io.github.dmatck.hardware.bus.MemoryMap;

/**
 * The core's traffic on the bus. Each data access takes a cycle and its wait states, on top of the
 * cycle that every instruction takes, so the DMA can move between the words of a register list.
 */
final class MemoryAccess {
  private final Registers registers;
  private final Bus bus;
  private final Clock clock;
  private final Flash flash;

  MemoryAccess(Registers registers, Bus bus, Clock clock, Flash flash) {
    this.registers = registers;
    this.bus = bus;
    this.clock = clock;
    this.flash = flash;
  }

  int fetch(int address) {
    short[] code = flash.halfwords();
    int index = (address - MemoryMap.FLASH_BASE) >>> 1;
    return index < code.length ? code[index] & 0xFFFF : bus.fetch16(address);
  }

  int load8(int address) {
    spendAccess(address);
    return bus.load8(address);
  }

  int load16(int address) {
    spendAccess(address);
    return bus.load16(address);
  }

  int load32(int address) {
    spendAccess(address);
    return bus.load32(address);
  }

  void store8(int address, int value) {
    spendAccess(address);
    bus.store8(address, value);
  }

  void store16(int address, int value) {
    spendAccess(address);
    bus.store16(address, value);
  }

  void store32(int address, int value) {
    spendAccess(address);
    bus.store32(address, value);
  }

  /** Runs PUSH. SP moves first, so no store lands in a dead frame or beyond the stack's limit. */
  void push(int instruction) {
    int list = (instruction & 0xFF) | (instruction & 0x100) << (Core.LR - 8);
    int bottom = registers.sp() - 4 * Integer.bitCount(list);
    registers.setSp(bottom);
    storeList(bottom, nonEmpty(list, instruction));
  }

  /** Runs POP. SP moves last, so no load comes from a dead frame. */
  void pop(int instruction) {
    int top = loadList(registers.sp(), nonEmpty(instruction & 0x1FF, instruction) & 0xFF);
    if ((instruction & 0x100) == 0) {
      registers.setSp(top);
      return;
    }
    int target = load32(top);
    registers.setSp(top + 4);
    registers.exchange(target);
    clock.tick(2);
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
      store32(address, registers.general[Integer.numberOfTrailingZeros(left)]);
      address += 4;
    }
    return address;
  }

  private int loadList(int start, int list) {
    int address = start;
    for (int left = list; left != 0; left &= left - 1) {
      registers.general[Integer.numberOfTrailingZeros(left)] = load32(address);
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
    clock.tick(1 + bus.waitStates(address));
  }
}
