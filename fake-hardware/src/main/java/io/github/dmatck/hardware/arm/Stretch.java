package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.Sram;
import java.util.Arrays;

/**
 * Runs the instructions that nobody else can notice: arithmetic, branches, calls that are not
 * followed, constants in flash, and words of SRAM that are not watched. It makes no real call, so
 * that the JIT keeps its state in registers.
 */
final class Stretch {
  /** The answer of {@link #run} if the time is up or the code has left the flash. */
  static final int ENDED = 0;

  private static final int[] NOTHING = {};

  private final CoreRegisters registers;
  private final Alu alu;
  private final Sram sram;
  private final Clock clock;

  // The flash, decoded. A write to the flash replaces its array.
  private transient short[] source = {};
  private transient int[] copy = {};

  /** Whether the flash is being watched, so that each fetch must go by the bus. */
  private transient boolean hidden;

  Stretch(CoreRegisters registers, Alu alu, Sram sram, Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.sram = sram;
    this.clock = clock;
  }

  /**
   * Returns the instruction at an address, decoded, or {@link #ENDED} if it is not in the flash.
   */
  int fetch(int address, short[] code) {
    if (code != source && code.length > 0) {
      source = code;
      copy = new int[code.length];
      Arrays.setAll(copy, i -> Decoder.decode(code[i] & 0xFFFF));
    }
    hidden = code.length == 0;
    int index = indexOf(address);
    return index < code.length ? copy[index] : ENDED;
  }

  /**
   * Runs from an instruction that was fetched. Returns the first that is not for it, which has then
   * begun, or {@link #ENDED}.
   *
   * @param slack the cycles after which it must end
   * @param calm the cycles within which no device can touch memory
   */
  int run(int first, int slack, int calm) {
    int[] r = registers.general;
    // An index that is masked with this needs no check.
    int any = r.length - 1;
    Alu alu = this.alu;
    int[] known = hidden ? NOTHING : copy;
    int decoded = first;
    int next = indexOf(registers.next());
    int left = slack;
    int stalls = 0;
    boolean followed = registers.areCallsFollowed();
    stretch:
    while (true) {
      r[Core.PC] = addressOf(next++) + CoreRegisters.PREFETCH;
      int opcode = Decoder.opcode(decoded);
      if (opcode == Opcode.BRANCH_IF) {
        if (alu.holds(Decoder.target(decoded))) {
          next += 1 + (Decoder.constant(decoded) >> 1);
          left--;
          stalls++;
        }
      } else {
        int d = Decoder.target(decoded);
        int a = r[Decoder.first(decoded, any)];
        int b = r[Decoder.second(decoded, any)] + Decoder.constant(decoded);
        switch (opcode) {
          case Opcode.ADD -> r[d] = alu.add(a, b);
          case Opcode.CMP -> alu.subtract(a, b);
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

          case Opcode.JUMP, Opcode.BX -> {
            if (opcode == Opcode.BX && (a & 1) == 0) {
              break stretch;
            }
            next = indexOf(a + b);
            left--;
            stalls++;
          }
          case Opcode.WIDE -> {
            if (followed
                || next < 0
                || next >= known.length
                || !Decoder.isCall(decoded, source[next])) {
              break stretch;
            }
            r[Core.LR] = addressOf(next + 1) | 1;
            next += 1 + (Decoder.callOffset(decoded, source[next]) >> 1);
            left -= 2;
            stalls += 2;
          }
          case Opcode.BLX -> {
            if (followed || (a & 1) == 0) {
              break stretch;
            }
            r[Core.LR] = addressOf(next) | 1;
            next = indexOf(a);
            left--;
            stalls++;
          }
          case Opcode.LDR_LITERAL -> {
            int index = indexOf((a & ~3) + b);
            if (index >= known.length) {
              break stretch;
            }
            r[d] = (source[index] & 0xFFFF) | source[index + 1] << 16;
            left--;
            stalls++;
          }
          case Opcode.LOAD32 -> {
            if (slack - left + 1 >= calm || !sram.loadsUnseen(a + b)) {
              break stretch;
            }
            r[d] = sram.word(a + b);
            left--;
            stalls++;
          }
          case Opcode.STORE32 -> {
            if (slack - left + 1 >= calm || !sram.storeUnseen(a + b, r[d])) {
              break stretch;
            }
            left--;
            stalls++;
          }
          case Opcode.STM -> {
            if (slack - left + 1 >= calm
                || Integer.bitCount(b) != 1
                || !sram.storeUnseen(r[d], r[Integer.numberOfTrailingZeros(b)])) {
              break stretch;
            }
            r[d] += 4;
            left--;
            stalls++;
          }
          default -> {
            break stretch;
          }
        }
      }
      if (--left <= 0 || next < 0 || next >= known.length) {
        decoded = ENDED;
        break;
      }
      decoded = known[next];
    }
    registers.jump(addressOf(next));
    registers.instructions += slack - left - stalls + (decoded == ENDED ? 0 : 1);
    clock.spend(slack - left);
    return decoded;
  }

  private static int indexOf(int address) {
    return (address - MemoryMap.FLASH_BASE) >>> 1;
  }

  private static int addressOf(int index) {
    return MemoryMap.FLASH_BASE + 2 * index;
  }
}
