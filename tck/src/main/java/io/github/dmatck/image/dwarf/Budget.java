package io.github.dmatck.image.dwarf;

/** Bounds the time and the memory that one file's debug information may take, whatever it holds. */
final class Budget {
  /** Enough to go through the largest file that is accepted a few times. */
  private static final long FIRST_READS = 300_000_000;

  private static final long READS_PER_QUESTION = 20_000;
  private static final long MOST_BYTES = 96 << 20;
  private static final int DEEPEST = 200;

  private long reads = FIRST_READS;
  private long bytes = MOST_BYTES;

  void nextQuestion() {
    reads += isSpent() ? 0 : READS_PER_QUESTION;
  }

  void read(int count) {
    reads -= count;
    requireSome();
  }

  /** Accounts for memory that stays in use. */
  void keep(long count) {
    bytes -= count;
    requireSome();
  }

  /** Returns the next depth of a recursion, which a cycle in the file would make endless. */
  static int deeper(int depth) {
    if (depth >= DEEPEST) {
      throw new Unreadable("is nested too deeply");
    }
    return depth + 1;
  }

  private boolean isSpent() {
    return (reads | bytes) < 0;
  }

  private void requireSome() {
    if (isSpent()) {
      throw new Unreadable("is too large");
    }
  }
}
