package io.github.dmatck.image;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * Counts the arguments that a function takes in registers, which under LTO are fewer than its
 * source says. They are the registers that some path of its code reads before it writes them.
 */
final class ArgumentCount {
  static final int UNKNOWN = -1;

  private static final int REGISTERS = 0xF;
  private static final int BX_LR = 0x4770;
  private static final int FIRST_WIDE = 0xE800;
  private static final int POP_WIDE = 0xE8BD;
  private static final int POP_ONE = 0xF85D;
  private static final int MOST_STEPS = 10_000;

  /** A place on a path, and the registers that still hold what the caller left in them. */
  private record Step(int address, int untouched) {}

  /** The registers that an instruction reads and writes, a bit for each. */
  private record Use(int reads, int writes) {}

  private ArgumentCount() {}

  /** Takes the code as halfwords, or -1 where there is none. */
  static int count(int function, IntUnaryOperator code) {
    Set<Step> seen = new HashSet<>();
    Deque<Step> steps = new ArrayDeque<>(Set.of(new Step(function, REGISTERS)));
    int read = 0;
    int doubtful = 0;
    while (!steps.isEmpty()) {
      Step step = steps.pop();
      if (step.untouched() == 0 || !seen.add(step)) {
        continue;
      }
      int at = step.address();
      int i = code.applyAsInt(at);
      if (i < 0 || seen.size() > MOST_STEPS) {
        return UNKNOWN;
      }
      boolean isWide = i >= FIRST_WIDE;
      Use use = isWide ? useOfWide(i, code.applyAsInt(at + 2)) : useOf(i);
      read |= use.reads() & step.untouched();
      int left = step.untouched() & ~use.writes();
      if (isWide) {
        int second = code.applyAsInt(at + 2);
        int offset = i << 21 >> 9 | (second & 0x7FF) << 1;
        // No argument outlives a call, so the path ends in the function that is called.
        boolean leaves = i >>> 11 == 0b11110 && (second & 0xB800) == 0xB800;
        if (i >>> 11 == 0b11110 && (second & 0xD000) == 0x8000 && (i & 0x380) != 0x380) {
          doubtful |= left;
        }
        if (!(i == POP_WIDE && second >= 0x8000) && !(i == POP_ONE && second >>> 12 == 0xF)) {
          steps.push(new Step(at + 4 + (leaves ? offset : 0), left));
        }
      } else if (i >>> 11 == 0b11100) {
        steps.push(new Step(at + 4 + (i << 21 >> 20), left));
      } else if (i >>> 8 == 0x47 || (i & 0xFD87) == 0x4487) {
        // A jump to where a register says. Such a call seldom passes a fourth argument on.
        doubtful |= i == BX_LR ? 0 : left & 7;
      } else if (i >>> 8 != 0xBD && i >>> 8 != 0xDE) { // Neither a return nor a trap.
        steps.push(new Step(at + 2, left));
        if ((i & 0xF500) == 0xB100) { // CBZ or CBNZ
          steps.push(new Step(at + 4 + ((i >>> 3 & 0x40) | (i >>> 2 & 0x3E)), left));
        } else if (i >>> 12 == 0xD && i >>> 8 != 0xDF) {
          steps.push(new Step(at + 4 + 2 * (byte) i, left));
        }
      }
    }
    return width(doubtful) > width(read) ? UNKNOWN : width(read);
  }

  private static int width(int registers) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(registers);
  }

  private static Use useOfWide(int first, int second) {
    int base = 1 << (first & 0xF);
    int data = 1 << (second >>> 12);
    int target = 1 << (second >>> 8 & 0xF);
    int last = 1 << (second & 0xF);
    boolean loads = (first & 0x10) != 0;
    if (first >>> 9 == 0x74) { // A list, or a pair.
      int moved = (first & 0x40) == 0 ? second : data | target;
      return loads ? new Use(base, moved) : new Use(first == 0xE92D ? 0 : base | moved, 0);
    } else if (first >>> 9 == 0x7C) { // One load or store.
      int address = base | ((first & 0x80) == 0 && (second & 0xFC0) == 0 ? last : 0);
      return loads ? new Use(address, data) : new Use(address | data, 0);
    } else if (first >>> 9 == 0x75 || first >>> 9 == 0x7D) { // Arithmetic on registers.
      return new Use(base | last | (first >>> 7 == 0x1F6 ? data : 0), target);
    } else if (first >>> 11 == 0b11110 && second < 0x8000) { // With a constant, as in MOVW.
      return new Use((first & 0x370) == 0x240 ? 0 : base, target);
    }
    return first >>> 11 != 0b11110 || (second & 0xF000) != 0x8000
        ? new Use(0, 0)
        : new Use(
            (first & 0xFFF0) == 0xF380 ? 1 << (first & 0xF) : 0, // MSR
            first == 0xF3EF ? 1 << (second >>> 8 & 0xF) : 0); // MRS
  }

  private static Use useOf(int i) {
    int low = 1 << (i & 7);
    int middle = 1 << (i >>> 3 & 7);
    int third = 1 << (i >>> 6 & 7);
    int upper = 1 << (i >>> 8 & 7);
    return switch (i >>> 11) {
      case 0b00000, 0b00001, 0b00010, 0b01101, 0b01111, 0b10001 -> new Use(middle, low);
      case 0b00011 -> new Use(middle | ((i & 0x400) == 0 ? third : 0), low);
      case 0b00100, 0b01001, 0b10011, 0b10100, 0b10101 -> new Use(0, upper);
      case 0b00101, 0b00110, 0b00111, 0b10010 -> new Use(upper, 0);
      case 0b01000 -> {
        boolean isAny = (i & 0x400) != 0;
        int target = isAny ? 1 << ((i >>> 4 & 8) | (i & 7)) : low;
        int source = isAny ? 1 << (i >>> 3 & 0xF) : middle;
        // MOV, RSB and MVN ignore what their target holds, and BX has none.
        boolean replaces = i >>> 8 == 0x46 || i >>> 6 == 0x109 || i >>> 6 == 0x10F;
        yield replaces
            ? new Use(source, target)
            : new Use(source | (i >>> 8 == 0x47 ? 0 : target), 0);
      }
      case 0b01010, 0b01011 ->
          (i >>> 9 & 7) < 3 ? new Use(low | middle | third, 0) : new Use(middle | third, low);
      case 0b01100, 0b01110, 0b10000 -> new Use(low | middle, 0);
      // A push of these registers only makes room on the stack.
      case 0b10110, 0b10111 ->
          (i & 0xF500) == 0xB100
              ? new Use(low, 0)
              : (i & 0x700) == 0x200
                  ? new Use(middle, low)
                  : new Use(0, i >>> 9 == 0x5E ? i & 0xFF : 0);
      case 0b11000 -> new Use(upper | (i & 0xFF), 0);
      case 0b11001 -> new Use(upper, i & 0xFF);
      default -> new Use(0, 0);
    };
  }
}
