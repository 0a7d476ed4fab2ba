package io.github.dmatck.image;

import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.image.dwarf.DebugInfo;
import io.github.dmatck.image.dwarf.FrameRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Finds a core's callers from its registers and its stack. */
public final class Unwinder {
  /** The number that DWARF gives the stack pointer. */
  public static final int STACK_POINTER = 13;

  private static final int LINK = 14;
  private static final int DEEPEST = 16;

  private Unwinder() {}

  /** Returns an instruction's address, and then one within each call that has led to it. */
  public static List<Integer> stack(DebugInfo debug, int pc, IntUnaryOperator register, Sram sram) {
    int[] registers = IntStream.rangeClosed(0, LINK).map(register).toArray();
    List<Integer> stack = new ArrayList<>(List.of(pc));
    for (int at = pc; stack.size() < DEEPEST; ) {
      // The routines of the ROM call nothing, so they keep the link register.
      FrameRule rule =
          Image.isInRom(at)
              ? new FrameRule(STACK_POINTER, 0, Map.of())
              : debug.frameRuleAt(at).orElse(null);
      if (rule == null || rule.register() > LINK || (at != pc && !rule.saved().containsKey(LINK))) {
        break;
      }
      int top = registers[rule.register()] + rule.offset();
      rule.saved()
          .forEach(
              (saved, offset) -> {
                if (saved <= LINK && sram.holds(top + offset, Integer.BYTES)) {
                  registers[saved] = sram.peek(top + offset, Integer.BYTES);
                }
              });
      registers[STACK_POINTER] = top;
      at = (registers[LINK] & ~1) - 2;
      stack.add(at);
    }
    return stack;
  }
}
