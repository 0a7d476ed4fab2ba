package io.github.dmatck.hardware.blocks.ports;

import java.util.Arrays;

/** Words that were added and not yet removed, without boxing. It remembers the removed ones too. */
final class WordQueue {
  private int[] words = new int[16];
  private int added;
  private int removed;

  void add(int word) {
    if (added == words.length) {
      words = Arrays.copyOf(words, 2 * added);
    }
    words[added++] = word;
  }

  int remove() {
    return words[removed++];
  }

  int size() {
    return added - removed;
  }

  int[] everAdded() {
    return Arrays.copyOf(words, added);
  }

  void clear() {
    added = 0;
    removed = 0;
  }
}
