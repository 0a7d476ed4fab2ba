package io.github.dmatck.hardware.oracle;

import java.util.Arrays;
import java.util.Random;

/**
 * A random program for one state machine, whose FIFOs never make it wait. It keeps clear of what
 * rp2040js does not do as documented: EXEC, stalls, a full shift out, and the moment of an
 * autopull.
 */
record PioProgram(
    int machine, int[] code, int execctrl, int shiftctrl, int pinctrl, int firstWord) {
  private static final int AUTOPULL = 1 << 17;
  private static final int OSR = 7;

  static PioProgram draw(Random random) {
    int shiftctrl = random.nextInt() & 0x3FFF_0000;
    int sideSets = random.nextInt(6);
    int pinctrl =
        sideSets << 29
            | random.nextInt(6) << 26
            | random.nextInt(15) << 20
            | random.nextInt(32) << 15
            | random.nextInt(16) << 10
            | random.nextInt(16) << 5
            | random.nextInt(16);
    int execctrl =
        (sideSets > 0 ? random.nextInt(4) << 29 : 0)
            | random.nextInt(16, 32) << 12
            | random.nextInt(8) << 7;
    int[] code = new int[32];
    Arrays.setAll(
        code,
        i ->
            instruction(random, (shiftctrl & AUTOPULL) != 0)
                | (random.nextInt(32) & (random.nextInt(4) == 0 ? 31 : 0x1C)) << 8);
    return new PioProgram(random.nextInt(4), code, execctrl, shiftctrl, pinctrl, random.nextInt());
  }

  private static int instruction(Random random, boolean autopull) {
    int source = autopull ? pick(random, 0, 1, 2, 3, 6) : pick(random, 0, 1, 2, 3, 6, OSR);
    return switch (random.nextInt(10)) {
      case 0 -> random.nextInt(autopull ? 7 : 8) << 5 | random.nextInt(32); // JMP
      case 1, 2 -> 0x4000 | source << 5 | random.nextInt(32); // IN
      case 3, 4 -> 0x6000 | pick(random, 0, 1, 2, 3, 4, 6) << 5 | random.nextInt(1, 32); // OUT
      case 5 -> autopull || random.nextBoolean() ? 0x8020 : 0x80A0; // PUSH, PULL
      case 6, 7 ->
          0xA000
              | (autopull ? pick(random, 0, 1, 2, 6) : pick(random, 0, 1, 2, 6, OSR)) << 5
              | random.nextInt(3) << 3
              | source; // MOV
      case 8 -> 0xC000 | random.nextInt() & 0x57; // IRQ
      default -> 0xE000 | pick(random, 0, 1, 2, 4) << 5 | random.nextInt(32); // SET
    };
  }

  private static int pick(Random random, int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return "machine %d, EXECCTRL %08X, SHIFTCTRL %08X, PINCTRL %08X: %s"
        .formatted(
            machine,
            execctrl,
            shiftctrl,
            pinctrl,
            Arrays.stream(code).mapToObj("%04X"::formatted).toList());
  }
}
