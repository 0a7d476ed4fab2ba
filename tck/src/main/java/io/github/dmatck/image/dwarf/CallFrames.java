package io.github.dmatck.image.dwarf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the call frame information. */
final class CallFrames {
  private static final long COMMON_ENTRY = 0xFFFF_FFFFL;
  private static final int CORE_REGISTERS = 16;

  private final DebugSections sections;
  private @Nullable RangeMap<Integer> functions;

  CallFrames(DebugSections sections) {
    this.sections = sections;
  }

  @Nullable FrameRule at(int address) {
    Integer offset = functions().get(address);
    if (offset == null) {
      return null;
    }
    Cursor own = entryAt(offset);
    Cursor common = entryAt(own.u32());
    common.skip(4);
    int version = common.u8();
    if (common.skipText() > 0) {
      return null;
    }
    common.skip(version >= 4 ? 2 : 0);
    Machine machine = new Machine((int) common.unsigned(), (int) common.signed());
    // The return address is always in the link register.
    common.unsigned();
    long start = own.u32() & ~1;
    own.skip(4);
    return machine.run(common, Integer.MAX_VALUE) && machine.run(own, address - start)
        ? machine.rule()
        : null;
  }

  private Cursor entryAt(long offset) {
    Cursor in = sections.at("frame", offset);
    return in.take(in.u32());
  }

  private RangeMap<Integer> functions() {
    if (functions == null) {
      functions = new RangeMap<>(sections.budget);
      for (Cursor in = sections.at("frame", 0); in.hasMore(); ) {
        int offset = in.position();
        Cursor entry = in.take(in.u32());
        if (entry.hasMore() && entry.u32() != COMMON_ENTRY) {
          long start = entry.u32();
          functions.add(List.of(CodeRange.ofCode(start, start + entry.u32())), offset);
        }
      }
    }
    return functions;
  }

  /** Runs the instructions that build a rule up. */
  private static final class Machine {
    // The first three keep an operand in their low six bits.
    private static final int ADVANCE_LOC = 0x40;
    private static final int OFFSET = 0x80;
    private static final int RESTORE = 0xC0;
    private static final int NOP = 0;
    private static final int ADVANCE_LOC1 = 2;
    private static final int ADVANCE_LOC2 = 3;
    private static final int ADVANCE_LOC4 = 4;
    private static final int OFFSET_EXTENDED = 5;
    private static final int RESTORE_EXTENDED = 6;
    private static final int UNDEFINED = 7;
    private static final int SAME_VALUE = 8;
    private static final int REMEMBER_STATE = 10;
    private static final int RESTORE_STATE = 11;
    private static final int DEF_CFA = 12;
    private static final int DEF_CFA_REGISTER = 13;
    private static final int DEF_CFA_OFFSET = 14;

    private final int codeFactor;
    private final int dataFactor;
    private final Deque<FrameRule> remembered = new ArrayDeque<>();
    private Map<Integer, Integer> saved = new HashMap<>();
    private int register;
    private int offset;

    Machine(int codeFactor, int dataFactor) {
      this.codeFactor = codeFactor;
      this.dataFactor = dataFactor;
    }

    FrameRule rule() {
      return new FrameRule(register, offset, Map.copyOf(saved));
    }

    /** Runs up to so many bytes into the function, and tells whether it knew each instruction. */
    boolean run(Cursor in, long bytes) {
      for (long at = 0; at <= bytes && in.hasMore(); ) {
        int code = in.u8();
        switch (code < ADVANCE_LOC ? code : code & RESTORE) {
          case NOP -> {}
          case ADVANCE_LOC -> at += (long) codeFactor * (code & 0x3F);
          case ADVANCE_LOC1, ADVANCE_LOC2, ADVANCE_LOC4 ->
              at += codeFactor * in.fixed(1 << (code - ADVANCE_LOC1));
          case OFFSET -> save(code & 0x3F, in.unsigned());
          case OFFSET_EXTENDED -> save(in.unsigned(), in.unsigned());
          case RESTORE -> saved.remove(code & 0x3F);
          case RESTORE_EXTENDED, UNDEFINED, SAME_VALUE -> saved.remove((int) in.unsigned());
          case REMEMBER_STATE -> {
            Budget.deeper(remembered.size());
            remembered.push(rule());
          }
          case RESTORE_STATE -> restore(remembered.isEmpty() ? rule() : remembered.pop());
          case DEF_CFA -> {
            register = (int) in.unsigned();
            offset = (int) in.unsigned();
          }
          case DEF_CFA_REGISTER -> register = (int) in.unsigned();
          case DEF_CFA_OFFSET -> offset = (int) in.unsigned();
          default -> {
            return false;
          }
        }
      }
      return register >= 0 && register < CORE_REGISTERS;
    }

    private void save(long which, long factored) {
      if (which >= 0 && which < CORE_REGISTERS) {
        saved.put((int) which, (int) factored * dataFactor);
      }
    }

    private void restore(FrameRule rule) {
      register = rule.register();
      offset = rule.offset();
      saved = new HashMap<>(rule.saved());
    }
  }
}
