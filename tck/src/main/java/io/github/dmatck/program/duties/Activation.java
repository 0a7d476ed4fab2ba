package io.github.dmatck.program.duties;

import io.github.dmatck.image.Named;
import io.github.dmatck.image.Unwinder;
import io.github.dmatck.image.dwarf.DebugInfo;
import io.github.dmatck.image.dwarf.FrameRule;
import io.github.dmatck.image.dwarf.Variable;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One function's turn on a stack, by which its locals are found.
 *
 * @param pc its instruction, or its call that has yet to return
 * @param stackPointer as it was there, or {@link #UNKNOWN}
 */
record Activation(int coreNumber, Frame frame, int pc, int stackPointer) {
  static final int UNKNOWN = 0;

  /** A variable, and where it is in this turn. */
  record Local(Variable variable, Named place) {}

  /** Returns the local that holds an address. Of several names for it, the one that allows most. */
  @Nullable Local localAt(int address, DebugInfo debug) {
    Local best = null;
    for (Variable variable : debug.localsAt(pc)) {
      OptionalInt base = valueOf(variable.base(), debug);
      Named place =
          new Named(variable.name(), base.orElse(0) + variable.offset(), variable.layout());
      if (base.isPresent()
          && place.holds(address)
          && (best == null || place.layout().size() > best.place().layout().size())) {
        best = new Local(variable, place);
      }
    }
    return best;
  }

  private OptionalInt valueOf(int base, DebugInfo debug) {
    FrameRule rule = debug.frameRuleAt(pc).orElse(null);
    int top = frame.caller == null ? UNKNOWN : frame.top;
    if (!frame.isCall()
        && rule != null
        && rule.register() == Unwinder.STACK_POINTER
        && stackPointer != UNKNOWN) {
      top = stackPointer + rule.offset();
    }
    int value =
        base == Variable.FRAME_TOP
            ? top
            : rule != null && rule.register() == base && top != UNKNOWN
                ? top - rule.offset()
                : base == Unwinder.STACK_POINTER ? stackPointer : UNKNOWN;
    return value == UNKNOWN ? OptionalInt.empty() : OptionalInt.of(value);
  }
}
