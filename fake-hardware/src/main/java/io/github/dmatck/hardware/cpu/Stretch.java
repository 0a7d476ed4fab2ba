package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.bus.Sram;
import java.util.Arrays;

/**
 * Runs the instructions that nobody else can notice: arithmetic, branches, and words of SRAM that
 * are not watched. It makes no real call, so that the JIT keeps its state in registers.
 */
final class Stretch {
  /** The answer of {@link #run} if the time is up or the code has left the flash. */
  static final int ENDED = -1;

  private static final int[] NOTHING = {};

  private final Registers registers;
  private final Alu alu;
  private final Sram sram;
  private final Clock clock;

  // The flash, decoded. A write to the flash replaces its array.
  private transient short[] source = {};
  private transient int[] copy = {};

  Stretch(Registers registers, Alu alu, Sram sram, Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.sram = sram;
    this.clock = clock;
  }

  /**
   * Runs from an instruction that was fetched. Returns the first that is not for it, which has then
   * begun, or {@link #ENDED}.
   *
   * @param slack the cycles after which it must end
   * @param calm the cycles within which no device can touch memory
   */
  int run(int first, short[] code, int slack, int calm) {
    int[] r = registers.general;
    Alu alu = this.alu;
    Sram sram = this.sram;
    int[] known = decodedCopyOf(code);
    int decoded = Decoder.decode(first);
    int next = registers.next();
    int cycles = 0;
    int instructions = 0;
    stretch:
    while (true) {
      r[Core.PC] = next + Registers.PREFETCH;
      next += 2;
      instructions++;
      int d = Decoder.target(decoded);
      int opcode = Decoder.opcode(decoded);
      // The commonest spare the host an indirect jump, and a branch needs no operands.
      if (opcode == Opcode.BRANCH_IF) {
        if (alu.holds(d)) {
          next += 2 + Decoder.constant(decoded);
          cycles++;
        }
      } else {
        int a = r[Decoder.first(decoded)];
        int b = r[Decoder.second(decoded)] + Decoder.constant(decoded);
        if (opcode == Opcode.ADD) {
          r[d] = alu.add(a, b);
        } else if (opcode == Opcode.CMP) {
          alu.subtract(a, b);
        } else {
          switch (opcode) {
            case Opcode.SUB -> r[d] = alu.subtract(a, b);
            case Opcode.ADC -> r[d] = alu.addWithCarry(a, b);
            case Opcode.SBC -> r[d] = alu.subtractWithCarry(a, b);
            case Opcode.MUL -> r[d] = alu.test(a * b);
            case Opcode.AND -> r[d] = alu.test(a & b);
            case Opcode.ORR -> r[d] = alu.test(a | b);
            case Opcode.EOR -> r[d] = alu.test(a ^ b);
            case Opcode.BIC -> r[d] = alu.test(a & ~b);
            case Opcode.MVN -> r[d] = alu.test(~b);
            case Opcode.TST -> alu.test(a & b);
            case Opcode.LSL -> r[d] = alu.shiftLeft(a, b & 0xFF);
            case Opcode.LSR -> r[d] = alu.shiftRight(a, b & 0xFF);
            case Opcode.ASR -> r[d] = alu.shiftRightSigned(a, b & 0xFF);

            case Opcode.MOVE -> r[d] = a + b;
            case Opcode.UXTH -> r[d] = a & 0xFFFF;
            case Opcode.UXTB -> r[d] = a & 0xFF;

            case Opcode.JUMP -> {
              next = (a + b) & ~1;
              cycles++;
            }
            case Opcode.BX -> {
              if ((a & 1) == 0) {
                break stretch;
              }
              next = a & ~1;
              cycles++;
            }

            case Opcode.LOAD32 -> {
              if (++cycles >= calm || !sram.loadsUnseen(a + b)) {
                cycles--;
                break stretch;
              }
              r[d] = sram.word(a + b);
            }
            case Opcode.STORE32 -> {
              if (++cycles >= calm || !sram.storeUnseen(a + b, r[d])) {
                cycles--;
                break stretch;
              }
            }
            case Opcode.STM -> {
              int list = Decoder.constant(decoded);
              if (++cycles >= calm
                  || Integer.bitCount(list) != 1
                  || !sram.storeUnseen(r[d], r[Integer.numberOfTrailingZeros(list)])) {
                cycles--;
                break stretch;
              }
              r[d] += 4;
            }
            default -> {
              break stretch;
            }
          }
        }
      }
      int index = (next - MemoryMap.FLASH_BASE) >>> 1;
      if (++cycles >= slack || index >= known.length) {
        decoded = ENDED;
        break;
      }
      decoded = known[index];
    }
    registers.jump(next);
    registers.instructions += instructions;
    clock.spend(cycles);
    return decoded == ENDED
        ? ENDED
        : instructions == 1 ? first : code[(next - 2 - MemoryMap.FLASH_BASE) >>> 1] & 0xFFFF;
  }

  private int[] decodedCopyOf(short[] code) {
    if (code.length == 0) {
      return NOTHING;
    }
    if (code != source) {
      source = code;
      copy = new int[code.length];
      Arrays.setAll(copy, i -> Decoder.decode(code[i] & 0xFFFF));
    }
    return copy;
  }
}
