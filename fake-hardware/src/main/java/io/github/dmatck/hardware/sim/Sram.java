package io.github.dmatck.hardware.sim;

import static io.github.dmatck.hardware.sim.MemoryMap.SRAM_BASE;

/**
 * The SRAM. The public methods inspect it: they take no time, raise no event, accept either view
 * and any alignment, and throw {@link IllegalArgumentException} outside SRAM.
 */
public final class Sram {
  private static final int PAGE_SHIFT = 8;
  private static final int PAGE_WORDS = 1 << (PAGE_SHIFT - 2);

  private static final int DIRTY = 1;
  private static final int FOR_GOOD = 2;
  private static final int FOR_NOW = 4;
  private static final int WATCHED = FOR_GOOD | FOR_NOW;

  /** The page holds a word that a core waits for. */
  private static final int HEEDED = 8;

  private static final int HOLDS_CODE = 16;

  private final MemoryMap map;
  private final int[] words;
  private final int[] keptWords;
  private final byte[] pageFlags;
  private final int[] dirtyPages;
  private final DecodedCode code;
  private int dirtyCount;

  /** Makes one that holds zeros. */
  public Sram(MemoryMap map) {
    this.map = map;
    words = new int[size() / 4];
    keptWords = new int[size() / 4];
    pageFlags = new byte[size() >> PAGE_SHIFT];
    dirtyPages = new int[pageFlags.length];
    code = new DecodedCode(SRAM_BASE, size());
  }

  /** Returns the map that it is a part of. */
  public MemoryMap map() {
    return map;
  }

  /** Returns its lowest address. */
  public int base() {
    return SRAM_BASE;
  }

  /** Returns its bytes. */
  public int size() {
    return map.sramSize();
  }

  /** Returns the first address above it. */
  public int end() {
    return map.sramEnd();
  }

  /** Returns the first address above the view of it that holds an address. */
  public int endOfView(int address) {
    return map.isUnstriped(address) ? MemoryMap.UNSTRIPED_END : end();
  }

  /** Tells whether an address is in either view of it. */
  public boolean holds(int address) {
    return map.isSram(address);
  }

  /** Tells whether it holds a region, of one byte or more. */
  public boolean holds(int address, int bytes) {
    return bytes > 0 && bytes <= size() && holds(address) && holds(address + bytes - 1);
  }

  /** Returns an address as events give it, in the view that {@code other} is in. */
  public int inViewOf(int other, int striped) {
    return map.isUnstriped(other) && striped >>> 18 == SRAM_BASE >>> 18
        ? MemoryMap.unstriped(striped)
        : striped;
  }

  /** Returns the zero-extended value of 1, 2 or 4 bytes. */
  public int peek(int address, int size) {
    if ((address & (size - 1)) == 0) {
      return load(offsetOf(address), size);
    }
    int value = 0;
    for (int i = 0; i < size; i++) {
      value |= load(offsetOf(address + i), 1) << (8 * i);
    }
    return value;
  }

  /** Stores the low 1, 2 or 4 bytes of {@code value}. */
  public void poke(int address, int size, int value) {
    if ((address & (size - 1)) == 0) {
      store(offsetOf(address), size, value);
      return;
    }
    for (int i = 0; i < size; i++) {
      store(offsetOf(address + i), 1, value >>> (8 * i));
    }
  }

  /** Returns a copy of a region. */
  public byte[] read(int address, int bytes) {
    byte[] data = new byte[bytes];
    for (int i = 0; i < bytes; ) {
      int word = words[offsetOf(address + i) >> 2];
      do {
        data[i] = (byte) (word >> (8 * ((address + i) & 3)));
      } while (++i < bytes && ((address + i) & 3) != 0);
    }
    return data;
  }

  /** Copies {@code data} in. */
  public void write(int address, byte[] data) {
    for (int i = 0; i < data.length; ) {
      if (((address + i) & 3) == 0 && i + 4 <= data.length) {
        store(
            offsetOf(address + i),
            4,
            (data[i] & 0xFF)
                | (data[i + 1] & 0xFF) << 8
                | (data[i + 2] & 0xFF) << 16
                | data[i + 3] << 24);
        i += 4;
      } else {
        store(offsetOf(address + i), 1, data[i++]);
      }
    }
  }

  /** Shows the observer all CPU accesses to the 256-byte pages of a region, also after a reset. */
  public void watch(int address, int bytes) {
    flag(address, bytes, FOR_GOOD, true);
  }

  /** Starts or ends a watch that leaves those of {@link #watch} alone. */
  public void watchForNow(int address, int bytes, boolean watched) {
    flag(address, bytes, FOR_NOW, watched);
  }

  /** Lets no later store to a word go {@linkplain #storeUnseen unseen}. */
  public void heed(int address) {
    flag(address, 4, HEEDED, true);
  }

  /** Tells whether an address is that of a striped word which nobody watches. */
  public boolean loadsUnseen(int address) {
    return (flagsOfWord(address) & WATCHED) == 0;
  }

  /** Returns a word that {@link #loadsUnseen}. */
  public int word(int address) {
    return words[(address - SRAM_BASE) >> 2];
  }

  /** Returns a byte or a halfword that nobody watches, or -1. */
  public int partUnseen(int address, int size) {
    boolean isUnseen = (address & (size - 1)) == 0 && loadsUnseen(address & ~3);
    return isUnseen ? Lanes.extract(word(address), address, size) : -1;
  }

  /** As {@link #storeUnseen}, for a byte or a halfword. */
  public boolean storePartUnseen(int address, int size, int value) {
    return (address & (size - 1)) == 0
        && loadsUnseen(address & ~3)
        && storeUnseen(address & ~3, Lanes.insert(word(address), address, size, value));
  }

  /** Stores a word if there is no more to it than that, and tells whether it has. */
  public boolean storeUnseen(int address, int value) {
    int flags = flagsOfWord(address);
    if (flags != DIRTY && (flags != (DIRTY | HOLDS_CODE) || code.holdsNear(address - SRAM_BASE))) {
      return false;
    }
    words[(address - SRAM_BASE) >> 2] = value;
    return true;
  }

  private int flagsOfWord(int address) {
    // The rotation turns a misaligned address into one that is far too high.
    int page = Integer.rotateRight(address - SRAM_BASE, 2) >>> (PAGE_SHIFT - 2);
    return page < pageFlags.length ? pageFlags[page] : WATCHED;
  }

  private void flag(int address, int bytes, int flag, boolean set) {
    if (bytes <= 0) {
      return;
    }
    // Consecutive words of a non-striped region lie apart, but never skip a page.
    int step = address < end() ? 1 << PAGE_SHIFT : 4;
    for (int word = address & -step; word - address < bytes; word += step) {
      int page = offsetOf(word) >> PAGE_SHIFT;
      pageFlags[page] = (byte) (set ? pageFlags[page] | flag : pageFlags[page] & ~flag);
    }
  }

  /** Makes the present contents what {@link #reset} restores. */
  public void keep() {
    cleanDirtyPages(words, keptWords);
  }

  /** Restores the kept contents, which are zeros at first. */
  public void reset() {
    cleanDirtyPages(keptWords, words);
  }

  DecodedCode code() {
    return code;
  }

  void remember(int address, long instruction) {
    flag(address, Math.min(4, end() - address), HOLDS_CODE, true);
    code.put(address, instruction);
  }

  boolean isWatched(int offset) {
    return (pageFlags[offset >> PAGE_SHIFT] & WATCHED) != 0;
  }

  int load(int offset, int size) {
    int word = words[offset >> 2];
    return size == 4 ? word : Lanes.extract(word, offset, size);
  }

  void store(int offset, int size, int value) {
    if (pageFlags[offset >> PAGE_SHIFT] != DIRTY) {
      soil(offset, size);
    }
    int index = offset >> 2;
    words[index] = size == 4 ? value : Lanes.insert(words[index], offset, size, value);
  }

  void copy(int from, int to, int bytes) {
    int head = ((from ^ to) & 3) == 0 ? Math.min(-to & 3, bytes) : bytes;
    int tail = head + ((bytes - head) & ~3);
    copyBytes(from, to, head);
    soil(to + head, tail - head);
    System.arraycopy(words, (from + head) >> 2, words, (to + head) >> 2, (tail - head) >> 2);
    copyBytes(from + tail, to + tail, bytes - tail);
  }

  private void copyBytes(int from, int to, int bytes) {
    for (int i = 0; i < bytes; i++) {
      store(to + i, 1, load(from + i, 1));
    }
  }

  private void soil(int offset, int bytes) {
    for (int page = offset >> PAGE_SHIFT; page << PAGE_SHIFT < offset + bytes; page++) {
      if ((pageFlags[page] & HOLDS_CODE) != 0) {
        code.forget(offset, bytes);
      }
      if ((pageFlags[page] & DIRTY) == 0) {
        pageFlags[page] = (byte) (pageFlags[page] | DIRTY);
        dirtyPages[dirtyCount++] = page;
      }
    }
  }

  private void cleanDirtyPages(int[] from, int[] to) {
    while (dirtyCount > 0) {
      int page = dirtyPages[--dirtyCount];
      System.arraycopy(from, page * PAGE_WORDS, to, page * PAGE_WORDS, PAGE_WORDS);
      pageFlags[page] = (byte) (pageFlags[page] & ~DIRTY);
      code.forget(page << PAGE_SHIFT, 4 * PAGE_WORDS);
    }
  }

  private int offsetOf(int address) {
    if (!map.isSram(address)) {
      throw new IllegalArgumentException(String.format("0x%08X is not in SRAM", address));
    }
    return map.canonical(address) - SRAM_BASE;
  }
}
