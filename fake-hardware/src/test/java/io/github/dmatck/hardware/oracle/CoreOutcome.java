package io.github.dmatck.hardware.oracle;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where a case ended: R0 to R14, the PC with its Thumb bit, the flags, and the RAM window. */
final class CoreOutcome {
  static final int FLAGS = Core.PC + 1;
  static final int WINDOW = FLAGS + 1;
  static final int WORDS = WINDOW + CoreCase.WINDOW_WORDS;

  final int[] words = new int[WORDS];
  private boolean looped;

  static CoreOutcome readFrom(ByteBuffer in) {
    CoreOutcome outcome = new CoreOutcome();
    Arrays.setAll(outcome.words, n -> in.getInt());
    outcome.looped = in.getInt() != 0;
    outcome.words[Core.SP] &= ~3;
    return outcome;
  }

  /**
   * Tells whether the case ran into no UDF: it branched back into itself, or to a place that is not
   * the same in both machines, such as the ROM, the host window or data.
   */
  boolean wentAstray() {
    int pc = words[Core.PC];
    boolean inCode = (pc & -CoreCase.CODE_BYTES) == MemoryMap.SRAM_BASE;
    return looped
        || (Rp2040.MAP.isSram(pc) && !inCode)
        || Rp2040.MAP.isRom(pc)
        || (pc & -Core.HOST_WINDOW_SIZE) == Core.HOST_WINDOW;
  }

  List<String> differencesFrom(CoreOutcome oracle) {
    return IntStream.range(0, WORDS)
        .filter(n -> words[n] != oracle.words[n])
        .mapToObj(n -> "%s is %08X, not %08X".formatted(name(n), words[n], oracle.words[n]))
        .toList();
  }

  private static String name(int word) {
    if (word >= WINDOW) {
      return "[%08X]".formatted(CoreCase.WINDOW + 4 * (word - WINDOW));
    }
    return word == FLAGS ? "APSR" : "R" + word;
  }
}
