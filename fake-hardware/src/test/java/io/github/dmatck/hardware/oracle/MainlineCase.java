package io.github.dmatck.hardware.oracle;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A few random instructions of one encoding group of the Cortex-M33, and a state to run them in.
 */
final class MainlineCase {
  static final int START = MemoryMap.FLASH_BASE + 0x2000;
  static final int WINDOW_WORDS = 1024;
  static final int PROGRAM_BYTES = 20;

  // The state: R0 to R14, the flags, the FPU's registers and FPSCR.
  static final int FLAGS = 15;
  static final int SINGLES = 16;
  static final int WORDS = SINGLES + 33;
  static final int BYTES = 4 * WORDS + 4 + PROGRAM_BYTES;

  /**
   * The groups, bit by bit. An x is random, and so is an s but seldom 1. An r begins an ordinary
   * register that no other field has, an a one that may be SP, a b one that points into the window,
   * and an i a small index. What the architecture calls unpredictable is left out.
   */
  static final List<String> GROUPS =
      """
      11110x0xxxxx r 0xxx r 1xxxxxxx | 11110x01x0xx a 0xxx r 1xxxxxxx
      11110x0001xx 1111 0xxx r 1xxxxxxx
      11110x00x001 r 0xxx 1111 1xxxxxxx | 11110x011011 r 0xxx 1111 1xxxxxxx
      11110001x000 1101 0000 1101 xxxxxx00
      11101010xxxx r 0sss r xxxx r | 11101011xxxx r 0xxx r xxxx r | 1110101001xx 1111 0xxx r xxxx r
      111010111011 r 0xxx 1111 xxxx r | 11101010x001 r 0xxx 1111 xxxx r
      111010101100 r 0xxx r xxx0 r
      11110x100000 a 0xxx r xxxxxxxx | 11110x101010 xxxx 0xxx r xxxxxxxx
      11110x10x100 xxxx 0xxx r xxxxxxxx
      11110011x000 r 0xxx r xx0xxxxx | 11110011x010 r 0sss r ss00xxxx
      11110011x100 r 00xx r xx00xxxx
      111100110110 r 00xx r xx01xxxx | 111100110110 1111 00xx r xx01xxxx
      111110100xxx r 1111 r 0000 r | 111110100xxx r 1111 r 10xx r | 111110100xxx 1111 1111 r 10xx r
      111110101xxx r 1111 r 0xxx r | 111110101000 r 1111 r 10xx r | 111110101010 r 1111 r 1000 r
      111110101001 0011 1111 r 10xx 0011 | 111110101011 0101 1111 r 1000 0101
      111110110xxx r r r 00sx r | 111110110001 r r r 00xx r | 1111101100xx r 1111 r 0000 r
      11111011010x r 1111 r 000x r
      111110111xx0 r r r ssss r | 11111011110x r r r 1xxx r | 111110111110 r r r 0110 r
      1111101110x1 r 1111 r 1111 r
      111110001xxx b r 00xxxxxxxxxx | 111110000xxx b r 11xxxxxxxx00 | 111110000xxx b r 10x1xxxxxx00
      1111100110x1 b r 00xxxxxxxxxx | 1111100100x1 b r 11xxxxxxxx00 | 1111100100x1 b r 000000xx i
      111110000xxx b r 000000xx i | 1111100xx0x1 1111 r 0xxxxxxxxxxx
      11111000x101 1111 r 0xxxxxxxxxxx | 111110001001 b 1111 0000xxxxxxxx
      111010001001 b 0x0xxxxxxxxxxx11 | 1110100010xx 1101 0x0xxxxxxxxxxx11
      1110100100xx 1101 0x0xxxxxxxxxxx11
      11101001x1xx b r r xxxxxxxx | 11101000x11x b r r xxxxxxxx | 11101001x101 1111 r r xxxxxxxx
      111010000101 b r 1111 0xxxxxxx | 111010001101 b r 1111 x10x 1111
      11101000110x b r 1111 100x 1111
      11101000110x b r 1111 1010 1111 | 111010001101 b r 1111 1110 1111
      111010001101 b 1111 0000 0000 i
      11110 0 x0xx 000000 1000 0xxxxxxxx1x0 | 11110 1 0xxx 111111 1010 1xxxxxxxx0x0
      11110 0 0000000000 1011 1xxxxxxxx1x0
      1011x0x1xxxxxxxx | 111100111000 r 1000 1x00 000000xx | 11110011111011111000 r 000000xx
      111011101x0x xxxx xxxx 1010 xxx0 xxxx | 111011100xxx xxxx xxxx 1010 xxx0 xxxx
      111011101x10 xxxx xxxx 1010 xxx0 xxxx
      111011101x11 00xx xxxx 1010 x1x0 xxxx | 111011101x11 011x xxxx 1010 x1x0 xxxx
      111011101x11 xx00 xxxx 1010 x1x0 xxxx
      111011101x11 1101 xxxx 1010 x1x0 xxxx | 111011101x11 0101 xxxx 1010 x100 0000
      111011101x11 1x1x xxxx 1010 11x0 xxxx
      111011101x11 1x1x xxxx 1010 01x0 0xxx | 111011101x11 xxxx xxxx 1010 0000 xxxx
      111111100xxx xxxx xxxx 1010 x0x0 xxxx | 111111101x00 xxxx xxxx 1010 xxx0 xxxx
      111111101x11 10xx xxxx 1010 01x0 xxxx | 111111101x11 11xx xxxx 1010 x1x0 xxxx
      11101110000x xxxx r 1010 x001 0000 | 1110111000xx xxxx r 1011 0001 0000
      11101110111x 0001 r 1010 0001 0000
      111011101111 0001 1111 1010 0001 0000 | 11101100010x r r 1010 00x1 0xxx
      11101100010x r r 1011 0001 xxxx
      11101101xx0x b xxxx 1010 xxxxxxxx | 11101101x00x b xxxx 1011 xxxxxxxx
      111011001xxx b 0xxx 1010 0000xxx1
      11101101001x b 0xxx 1011 0000xx10
      """
          .lines()
          .flatMap(line -> Stream.of(line.split("\\|")))
          .map(group -> group.replace(" ", ""))
          .toList();

  /** What may stand in an IT block. The narrow ones would set the flags outside it. */
  private static final List<String> CONDITIONAL =
      List.of(
          "0001xxxxxxxxxxxx", "001xxxxxxxxxxxxx", "010000xxxxxxxxxx", "11101011x0xxr0xxxrxxxxr");

  private static final int[] EDGES = {
    0, 1, -1, 1 << 31, ~(1 << 31), 0x8000, 0x7FFF, 0x8000_8000, 0x80, 32
  };

  final int[] state = new int[WORDS];
  final ByteBuffer program = OracleProcess.buffer(PROGRAM_BYTES);
  private final SplittableRandom random;
  private final List<String> instructions = new ArrayList<>();

  /** Makes a case of the group with this number. The number after the last is for IT blocks. */
  MainlineCase(int group, SplittableRandom random) {
    this.random = random;
    for (int n = 0; n < FLAGS; n++) {
      state[n] =
          random.nextInt(3) == 0
              ? EDGES[random.nextInt(EDGES.length)]
              : random.nextInt() >> (random.nextBoolean() ? 0 : random.nextInt(32));
    }
    state[Core.SP] = pointer();
    state[FLAGS] = random.nextInt() & 0xF80F_0000;
    Arrays.setAll(state, n -> n < SINGLES ? state[n] : single());
    state[WORDS - 1] = random.nextInt() & (random.nextBoolean() ? 0xF7C0_0000 : 0xF000_009F);
    if (group < GROUPS.size()) {
      add(GROUPS.get(group));
      return;
    }
    int mask = random.nextInt(1, 16);
    add(Integer.toBinaryString(0xBF00 | random.nextInt(14) << 4 | mask));
    for (int left = 4 - Integer.numberOfTrailingZeros(mask); left > 0; left--) {
      add(CONDITIONAL.get(random.nextInt(CONDITIONAL.size())));
    }
  }

  void writeTo(ByteBuffer input) {
    Arrays.stream(state).forEach(input::putInt);
    input.putInt(program.position()).put(program.array());
  }

  private int pointer() {
    return MemoryMap.SRAM_BASE + 2 * WINDOW_WORDS + 4 * random.nextInt(-64, 64);
  }

  private int single() {
    int fraction = random.nextInt(4) == 0 ? 0 : random.nextInt() >>> 9 & -1 << random.nextInt(23);
    int exponent =
        switch (random.nextInt(8)) {
          case 0 -> 0;
          case 1 -> 255;
          case 2, 3 -> random.nextInt(256);
          default -> random.nextInt(100, 160);
        };
    return random.nextInt(2) << 31 | exponent << 23 | fraction;
  }

  private void add(String pattern) {
    int instruction = 0;
    int bits = 0;
    int taken = 1 << Core.SP;
    for (char field : pattern.toCharArray()) {
      int width = "rabi".indexOf(field) < 0 ? 1 : 4;
      int value =
          field == 'x' ? random.nextInt(2) : field == 's' ? random.nextInt(4) / 3 : field - '0';
      if ((field == 'a' || field == 'b') && random.nextInt(8) == 0) {
        value = Core.SP;
      } else if (width == 4) {
        do {
          value = random.nextInt(Core.PC);
        } while ((taken >> value & 1) != 0);
        taken |= 1 << value;
        state[value] = field == 'b' ? pointer() : field == 'i' ? random.nextInt(100) : state[value];
      }
      instruction = instruction << width | value;
      bits += width;
    }
    if ((instruction & 0xFFBE_0F50) == 0xEEBA_0A40) {
      // From fixed point, Unicorn wrongly rounds as FPSCR says, and not to the nearest.
      state[WORDS - 1] &= ~(3 << 22);
    }
    if (bits == 32) {
      program.putShort((short) (instruction >> 16));
    } else if (bits != 16) {
      throw new IllegalArgumentException(pattern + " has " + bits + " bits");
    }
    program.putShort((short) instruction);
    instructions.add(Integer.toHexString(instruction));
  }

  @Override
  public String toString() {
    return instructions.toString();
  }
}
