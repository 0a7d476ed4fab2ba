package io.github.dmatck.hardware.sim;

import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_END;
import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_SIZE;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** What the flash chip holds. Erased bytes are all ones. */
public final class Flash {
  /** The bytes that are erased at once. */
  public static final int SECTOR = 4096;

  private static final int ERASED = -1;

  private final transient DecodedCode code = new DecodedCode(FLASH_BASE, FLASH_SIZE);
  private transient @Nullable Contents decoded;
  private Contents contents = new Contents(new int[FLASH_SIZE / SECTOR][]);
  private Contents kept = contents;

  /** It never changes, so a snapshot need not copy it. An erased sector is null. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Contents(int[] @Nullable [] sectors) {}

  /**
   * Loads {@code data} at an address of the cached window, in a way that outlasts a {@link #reset}.
   *
   * @throws IllegalArgumentException if it does not lie inside that window
   */
  public void write(int address, byte[] data) {
    if (address < FLASH_BASE || data.length > FLASH_END - address) {
      throw new IllegalArgumentException(
          String.format("%s bytes at 0x%08X are not in flash", data.length, address));
    }
    change(address - FLASH_BASE, data.length, (index, old) -> data[index]);
    keep();
  }

  /** Programs bytes from an offset on, which can only turn ones into zeros. */
  public void program(int offset, byte[] data) {
    change(offset, data.length, (index, old) -> old & data[index]);
  }

  /** Erases the sectors that a region touches. */
  public void erase(int offset, int bytes) {
    int[] @Nullable [] sectors = contents.sectors().clone();
    Arrays.fill(
        sectors,
        offset / SECTOR,
        Math.min(sectors.length, (offset + bytes + SECTOR - 1) / SECTOR),
        null);
    contents = new Contents(sectors);
  }

  /** Takes over what another chip's flash holds. */
  public void copy(Flash other) {
    contents = other.contents;
  }

  /** Makes the present contents what {@link #reset} restores. */
  public void keep() {
    kept = contents;
  }

  /** Undoes what was programmed and erased since. */
  public void reset() {
    contents = kept;
  }

  /** Returns the word that holds an address of any of the four windows. */
  public int word(int address) {

    int[] sector = contents.sectors()[offsetOf(address) / SECTOR];
    return sector == null ? ERASED : sector[(address & (SECTOR - 1)) >> 2];
  }

  /** Returns where in the flash an address is, by whichever alias. */
  public static int offsetOf(int address) {
    return address & (FLASH_SIZE - 1);
  }

  @SuppressWarnings("ReferenceEquality") // Any change makes a new one.
  DecodedCode code() {
    if (decoded != contents) {
      code.forget(0, FLASH_SIZE);
      decoded = contents;
    }
    return code;
  }

  private void change(int offset, int bytes, IntBinaryOperator byteAt) {
    int[] @Nullable [] sectors = contents.sectors().clone();
    int[] sector = {};
    for (int i = 0; i < bytes; i++) {
      int at = offsetOf(offset + i);
      if (i == 0 || at % SECTOR == 0) {
        int[] old = sectors[at / SECTOR];
        sector = new int[SECTOR / 4];
        Arrays.setAll(sector, word -> old == null ? ERASED : old[word]);
        sectors[at / SECTOR] = sector;
      }
      int word = at % SECTOR / 4;
      int value = byteAt.applyAsInt(i, Lanes.extract(sector[word], at, 1));
      sector[word] = Lanes.insert(sector[word], at, 1, value);
    }
    contents = new Contents(sectors);
  }
}
