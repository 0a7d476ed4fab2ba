package io.github.dmatck.hardware.oracle;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A few instructions and the random state that they start from. They lie in flash or SRAM among UDF
 * instructions, so the address of the fault that ends them tells where control went.
 */
final class CoreCase {
  static final int CODE_BYTES = 0x4000;
  static final int WINDOW = MemoryMap.SRAM_BASE + CODE_BYTES;
  static final int WINDOW_WORDS = 32;
  private static final int PROGRAM_BYTES = 48;
  static final int BYTES = 4 * (Core.PC + 4 + WINDOW_WORDS) + PROGRAM_BYTES;

  private static final int UNMAPPED = 0x3000_0000;
  private static final int LONGEST_ACCESS = 9 * 4;
  private static final int[] EDGES = {
    0, 1, -1, 32, 0x80, 0x100, 0x8000, 0x1_0000, 0x4000_0000, 0x7FFF_FFFF, 0x8000_0000
  };

  final SplittableRandom random;
  final int[] registers = new int[Core.PC];
  final int[] window = new int[WINDOW_WORDS];
  final int start;
  final int flags;
  final List<Form> forms = new ArrayList<>();
  boolean needsPrivilegeLevels;
  private final List<Integer> instructions = new ArrayList<>();

  CoreCase(SplittableRandom random) {
    this.random = random;
    Arrays.setAll(registers, n -> value());
    Arrays.setAll(window, n -> value());
    registers[Core.SP] &= ~3;
    // Far enough from both ends for any narrow branch or literal load.
    start = codeRegion() + CODE_BYTES / 4 + 2 * random.nextInt(CODE_BYTES / 4);
    flags = random.nextInt(16) << 28;
  }

  /** Returns a code region's UDF instructions, which vary so that literal loads are telling. */
  static byte[] background() {
    ByteBuffer code = OracleProcess.buffer(CODE_BYTES);
    SplittableRandom immediates = new SplittableRandom(0);
    while (code.hasRemaining()) {
      code.putShort((short) (0xDE00 | immediates.nextInt(256)));
    }
    return code.array();
  }

  /** Appends an instruction. A wide one has its first halfword on top. */
  CoreCase add(int instruction) {
    instructions.add(instruction);
    return this;
  }

  int add(Form form) {
    int instruction = form.pick(random);
    forms.add(form);
    add(instruction);
    return instruction;
  }

  /** Returns an address for an access: mostly a good one, but some unaligned or unmapped. */
  int dataAddress(int size) {
    int offset = random.nextInt(4 * WINDOW_WORDS - LONGEST_ACCESS);
    return switch (random.nextInt(16)) {
      case 0 -> UNMAPPED + (offset & -size);
      case 1, 2 -> WINDOW + offset;
      default -> WINDOW + (offset & -size);
    };
  }

  /** Returns a stack pointer with room for the longest PUSH and POP. */
  int stackAddress() {
    return WINDOW + (random.nextInt(LONGEST_ACCESS, 4 * WINDOW_WORDS - LONGEST_ACCESS) & ~3);
  }

  /** Returns a branch target: mostly a good one, but some unmapped or without the Thumb bit. */
  int branchTarget() {
    int region = random.nextInt(8) == 0 ? UNMAPPED : codeRegion();
    return region + random.nextInt(CODE_BYTES - 2) | (random.nextInt(4) == 0 ? 0 : 1);
  }

  byte[] program() {
    ByteBuffer code = OracleProcess.buffer(PROGRAM_BYTES);
    for (int instruction : instructions) {
      if (instruction >>> 16 != 0) {
        code.putShort((short) (instruction >>> 16));
      }
      code.putShort((short) instruction);
    }
    return Arrays.copyOf(code.array(), code.position());
  }

  void writeTo(ByteBuffer out) {
    Arrays.stream(registers).forEach(out::putInt);
    out.putInt(start).putInt(flags);
    Arrays.stream(window).forEach(out::putInt);
    byte[] program = program();
    out.putInt(needsPrivilegeLevels ? 1 : 0).putInt(program.length);
    out.put(Arrays.copyOf(program, PROGRAM_BYTES));
  }

  @Override
  public String toString() {
    return "%s %s at %08X, flags %08X, R0 to R14 %s"
        .formatted(
            forms,
            instructions.stream().map("%04X"::formatted).toList(),
            start,
            flags,
            Arrays.stream(registers).mapToObj("%08X"::formatted).toList());
  }

  private int codeRegion() {
    return random.nextBoolean() ? MemoryMap.FLASH_BASE : MemoryMap.SRAM_BASE;
  }

  private int value() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> EDGES[random.nextInt(EDGES.length)];
      case 2 -> EDGES[random.nextInt(EDGES.length)] + random.nextInt(-2, 3);
      case 3 -> random.nextInt() << 8 | random.nextInt(66);
      default -> random.nextInt();
    };
  }
}
