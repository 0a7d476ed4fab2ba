package io.github.dmatck.hardware.sim;

import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_END;
import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_SIZE;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The execute-in-place flash. Only a loader writes it, and a reset leaves it alone. */
public final class Flash {
  private static final short ERASED = -1;

  private static final short[] NOTHING = {};

  private transient short[] halfwords = NOTHING;
  private transient short[] fetchable = NOTHING;
  private @Nullable IntConsumer watcher;

  /**
   * Programs {@code data} at an address of the cached window.
   *
   * @throws IllegalArgumentException if it does not lie inside that window
   */
  public void write(int address, byte[] data) {
    if (address < FLASH_BASE || data.length > FLASH_END - address) {
      throw new IllegalArgumentException(
          String.format("%s bytes at 0x%08X are not in flash", data.length, address));
    }
    int start = address - FLASH_BASE;
    copyToAtLeast((start + data.length + 3) / 4 * 2);
    for (int i = 0; i < data.length; i++) {
      int offset = start + i;
      halfwords[offset >> 1] = (short) Lanes.insert(halfwords[offset >> 1], offset & 1, 1, data[i]);
    }
    fetchable = watcher == null ? halfwords : NOTHING;
  }

  /**
   * Reports the address of each later fetch or read. The core then finds {@link #halfwords} empty
   * and goes by the bus, so a flash that nobody watches costs it nothing.
   *
   * @return what takes this watcher off again, with any that came after it
   */
  public Runnable watch(IntConsumer added) {
    IntConsumer before = watcher;
    watcher = before == null ? added : before.andThen(added);
    fetchable = NOTHING;
    return () -> {
      watcher = before;
      fetchable = before == null ? halfwords : NOTHING;
    };
  }

  /**
   * Returns the storage itself, for a core to fetch from. It starts at {@code FLASH_BASE} and ends
   * with the last word programmed. A {@link #write} replaces it, so ask again after one.
   */
  public short[] halfwords() {
    return fetchable;
  }

  /** Returns the word that holds an address of any of the four windows. */
  int word(int address) {
    if (watcher != null) {
      watcher.accept(address);
    }
    int index = (address & (FLASH_SIZE - 4)) >> 1;
    if (index >= halfwords.length) {
      return ERASED;
    }
    return (halfwords[index] & 0xFFFF) | halfwords[index + 1] << 16;
  }

  private void copyToAtLeast(int length) {
    int old = halfwords.length;
    halfwords = Arrays.copyOf(halfwords, Math.max(old, length));
    Arrays.fill(halfwords, old, halfwords.length, ERASED);
  }

  /** Returns where in the flash an address is, by whichever alias. */
  public static int offsetOf(int address) {
    return address & (MemoryMap.FLASH_SIZE - 1);
  }
}
