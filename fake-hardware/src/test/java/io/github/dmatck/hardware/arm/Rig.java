package io.github.dmatck.hardware.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.CpuStack;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Sram;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Set;

/**
 * Runs a few instructions on a bare core. Each is written as its encoding, then its assembly for
 * the reader. All code around them is {@code bx r12}, which leaves for the host window.
 */
final class Rig {
  static final int CODE = MemoryMap.FLASH_BASE + 0x1000;
  static final int DATA = MemoryMap.SRAM_BASE + 0x1000;
  static final int STACK_TOP = MemoryMap.SRAM_BASE + 0x8000;
  static final int STACK_LIMIT = STACK_TOP - 0x400;
  static final String EXIT = "4760 bx r12";

  private static final int EXIT_CYCLES = 2;
  private static final String FLAG_NAMES = "NZCV";
  private static final byte[] SURROUNDINGS =
      assemble(Collections.nCopies(0x1000, EXIT).toArray(String[]::new));

  final ObserverSlot observer = new ObserverSlot(Set.of());
  final Sram sram = new Sram(Rp2040.MAP);
  final Flash flash = new Flash();
  final Clock clock = new Clock();
  final CpuStack stack = new CpuStack(0, Rp2040.MAP, observer);
  final Fabric fabric = new Fabric(Rp2040.DESCRIPTION.rom(), sram, flash, observer);
  final Bus bus = new Bus(0, fabric, observer);
  final Nvic nvic = new Nvic(Processor.CORTEX_M0_PLUS, 0, clock, observer);
  final Mpu mpu = new Mpu(sram, nvic);
  final Core core = new Core(bus, clock, stack, mpu, nvic);

  Rig() {
    fabric.attach(0, MemoryMap.PPB_BASE, new SystemControl(nvic, mpu, core.control(), observer));
    stack.place(STACK_TOP, STACK_LIMIT);
    flash.write(MemoryMap.FLASH_BASE, SURROUNDINGS);
    clock.setDeadline(1_000_000);
    core.setRegister(12, Core.HOST_WINDOW | 1);
  }

  static int hex(String digits) {
    return Integer.parseUnsignedInt(digits, 16);
  }

  static byte[] assemble(String... instructions) {
    StringBuilder littleEndian = new StringBuilder();
    for (String instruction : instructions) {
      littleEndian.append(instruction.split(" ", 2)[0].replaceAll("(..)(..)", "$2$1"));
    }
    return HexFormat.of().parseHex(littleEndian);
  }

  Rig set(int register, int value) {
    core.setRegister(register, value);
    return this;
  }

  int get(int register) {
    return core.register(register);
  }

  /** Sets the flags from a text such as {@code N-C-}. */
  Rig flags(String flags) {
    int apsr = 0;
    for (int i = 0; i < 4; i++) {
      apsr |= flags.charAt(i) == '-' ? 0 : 1 << (31 - i);
    }
    core.setFlags(apsr);
    return this;
  }

  String flags() {
    StringBuilder flags = new StringBuilder();
    for (int i = 0; i < 4; i++) {
      flags.append(core.flags() << i < 0 ? FLAG_NAMES.charAt(i) : '-');
    }
    return flags.toString();
  }

  /** Returns the cycles that the instructions took. */
  long run(String... instructions) {
    flash.write(CODE, assemble(instructions));
    flash.write(CODE + assemble(instructions).length, assemble(EXIT));
    core.jump(CODE);
    long start = clock.now();
    assertThat(core.run()).isEqualTo(Core.HOST_WINDOW);
    return clock.now() - start - EXIT_CYCLES;
  }

  /** Returns the message of the fault that the instructions must raise. */
  String fault(String... instructions) {
    Halt halt = catchThrowableOfType(Halt.class, () -> run(instructions));
    assertThat(halt).isNotNull();
    assertThat(halt.reason()).isEqualTo(Halt.Reason.FAULT);
    return halt.getMessage();
  }

  /** Returns where the last run left the program, from the first instruction. */
  int exitOffset() {
    return core.pc() - CODE;
  }
}
