package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.DecodedCode;
import io.github.dmatck.hardware.sim.Hearsay;
import io.github.dmatck.hardware.sim.Sram;

/**
 * Runs the instructions that nobody else can notice: arithmetic, branches, calls that are not
 * followed, constants in flash, and SRAM that is not watched. It makes no real call, so that the
 * JIT keeps its state in registers.
 */
final class Stretch {
  /** The answer of {@link #run} if the time is up, or the next instruction is not yet decoded. */
  static final long ENDED = DecodedCode.UNKNOWN;

  private final CoreRegisters registers;
  private final Alu alu;
  private final Arithmetic arithmetic;
  private final Sram sram;
  private final Hearsay hearsay;
  private final int core;
  private final Clock clock;

  Stretch(CoreRegisters registers, Alu alu, Arithmetic arithmetic, Bus bus, Clock clock) {
    this.arithmetic = arithmetic;
    this.registers = registers;
    this.alu = alu;
    sram = bus.sram();
    hearsay = bus.hearsay();
    core = bus.core();
    this.clock = clock;
  }

  /**
   * Runs from an instruction that was fetched. Returns the first that is not for it, which has then
   * begun, or {@link #ENDED}.
   *
   * @param slack the cycles after which it must end
   * @param calm the cycles within which no device can touch memory
   */
  long run(DecodedCode code, long first, int slack, int calm) {
    int[] r = registers.general;
    // An index that is masked with this needs no check.
    int any = r.length - 1;
    Alu alu = this.alu;
    long[] known = code.entries();
    int base = code.base();
    long instruction = first;
    int next = (registers.next() - base) >>> 1;
    int last;
    boolean isShared = hearsay.isOn();
    int left = slack;
    int stalls = 0;
    boolean followed = registers.areCallsFollowed();
    stretch:
    while (true) {
      last = next++;
      int decoded = (int) instruction;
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

          case Opcode.BRANCH -> {
            next += 1 + (b >> 1);
            left--;
            stalls++;
          }
          case Opcode.WITH_PC -> {
            r[Core.PC] = base + 2 * last + CoreRegisters.PREFETCH;
            instruction = Integer.toUnsignedLong(Decoder.extra(instruction));
            next = last;
            continue;
          }
          case Opcode.JUMP, Opcode.BX -> {
            if (opcode == Opcode.BX
                && ((a & 1) == 0 || (followed && registers.areReturnsFollowed()))) {
              break stretch;
            }
            next = (a + b - base) >>> 1;
            left--;
            stalls++;
          }
          case Opcode.CALL -> {
            if (followed) {
              break stretch;
            }
            r[Core.LR] = (base + 2 * next + 2) | 1;
            next += 1 + (Decoder.extra(instruction) >> 1);
            left -= 2;
            stalls += 2;
          }
          case Opcode.BLX -> {
            if (followed || (a & 1) == 0) {
              break stretch;
            }
            r[Core.LR] = (base + 2 * next) | 1;
            next = (a - base) >>> 1;
            left--;
            stalls++;
          }
          case Opcode.LITERAL -> {
            r[d] = Decoder.extra(instruction);
            left--;
            stalls++;
          }
          case Opcode.LOAD32 -> {
            if (slack - left + 1 >= calm || !sram.loadsUnseen(a + b)) {
              break stretch;
            }
            if (isShared) {
              hearsay.loaded(core, a + b);
            }
            r[d] = sram.word(a + b);
            left--;
            stalls++;
          }
          case Opcode.STORE32 -> {
            if (slack - left + 1 >= calm || !sram.storeUnseen(a + b, r[d])) {
              break stretch;
            }
            if (isShared) {
              hearsay.stored(core, a + b);
            }
            left--;
            stalls++;
          }
          case Opcode.LOAD8, Opcode.LOAD16 -> {
            int part =
                slack - left + 1 >= calm
                    ? -1
                    : sram.partUnseen(a + b, opcode == Opcode.LOAD8 ? 1 : 2);
            if (part < 0) {
              break stretch;
            }
            if (isShared) {
              hearsay.loaded(core, a + b);
            }
            r[d] = part;
            left--;
            stalls++;
          }
          case Opcode.STORE8, Opcode.STORE16 -> {
            if (slack - left + 1 >= calm
                || !sram.storePartUnseen(a + b, opcode == Opcode.STORE8 ? 1 : 2, r[d])) {
              break stretch;
            }
            if (isShared) {
              hearsay.stored(core, a + b);
            }
            left--;
            stalls++;
          }
          case Opcode.LDM -> {
            if (slack - left + 1 >= calm || Integer.bitCount(b) != 1 || !sram.loadsUnseen(r[d])) {
              break stretch;
            }
            if (isShared) {
              hearsay.loaded(core, r[d]);
            }
            r[d] += 4;
            r[Integer.numberOfTrailingZeros(b)] = sram.word(r[d] - 4);
            left--;
            stalls++;
          }
          case Opcode.STM -> {
            if (slack - left + 1 >= calm
                || Integer.bitCount(b) != 1
                || !sram.storeUnseen(r[d], r[Integer.numberOfTrailingZeros(b)])) {
              break stretch;
            }
            if (isShared) {
              hearsay.stored(core, r[d]);
            }
            r[d] += 4;
            left--;
            stalls++;
          }
          case Opcode.COMPUTE -> {
            int mode = Decoder.constant(decoded);
            r[d] = alu.compute(mode, a, b - mode + Decoder.extra(instruction));
            next++;
          }
          case Opcode.ACCESS_WORD -> {
            int mode = Decoder.constant(decoded);
            int moved =
                a
                    + ((b - mode) << (mode >> WideDecoder.INDEX_SHIFT & 3))
                    + Decoder.extra(instruction);
            if (slack - left + 1 >= calm
                || !accessUnseen(r, d, (mode & WideDecoder.MOVES_AFTER) == 0 ? moved : a, mode)) {
              break stretch;
            }
            if ((mode & WideDecoder.WRITES_BACK) != 0) {
              r[Decoder.first(decoded, any)] = moved;
            }
            next++;
            left--;
            stalls++;
          }
          case Opcode.BRANCH_IF_ZERO -> {
            if ((a == 0) == (d == 0)) {
              next += 1 + (b >> 1);
              left--;
              stalls++;
            }
          }
          case Opcode.FAR_BRANCH -> {
            if (followed && d == WideDecoder.ALWAYS) {
              break stretch;
            }
            next++;
            if (d == WideDecoder.ALWAYS || alu.holds(d)) {
              next += Decoder.extra(instruction) >> 1;
              left--;
              stalls++;
            }
          }
          case Opcode.ARITHMETIC -> {
            if (!arithmetic.run(Decoder.extra(instruction))) {
              break stretch;
            }
            next++;
          }
          default -> {
            next = instruction == DecodedCode.UNKNOWN ? last : next;
            break stretch;
          }
        }
      }
      if (--left <= 0 || next < 0 || next >= known.length) {
        instruction = ENDED;
        break;
      }
      instruction = known[next];
    }
    r[Core.PC] = base + 2 * last + CoreRegisters.PREFETCH;
    registers.jump(base + 2 * next);
    registers.instructions += slack - left - stalls + (instruction == ENDED ? 0 : 1);
    clock.spend(slack - left);
    return instruction;
  }

  private boolean accessUnseen(int[] r, int target, int address, int mode) {
    boolean stores = (mode & WideDecoder.STORES) != 0;
    if (!(stores ? sram.storeUnseen(address, r[target]) : sram.loadsUnseen(address))) {
      return false;
    }
    r[target] = sram.word(address);
    if (hearsay.isOn() && stores) {
      hearsay.stored(core, address);
    } else if (hearsay.isOn()) {
      hearsay.loaded(core, address);
    }
    return true;
  }
}
