package io.github.dmatck.hardware.sim;

import java.util.function.IntPredicate;

/**
 * Where things are on one chip (H1 to H9, M13). The constants hold for every chip, and each end is
 * the first address past its region.
 *
 * @param hasUnstripedView whether the first four banks of SRAM also show one after the other
 * @param flashWindows a bit for each 16 MiB, from the flash's base on, that shows the flash
 * @param cacheRam where the XIP cache shows when it is used as RAM (H3)
 * @param xipBlocks tells which other addresses among those windows belong to a block
 */
public record MemoryMap(
    int romEnd,
    int sramSize,
    boolean hasUnstripedView,
    int flashWindows,
    int cacheRam,
    IntPredicate xipBlocks,
    int apbEnd,
    int ahbEnd) {
  public static final int FLASH_BASE = 0x1000_0000;
  public static final int FLASH_SIZE = 0x0100_0000;
  public static final int FLASH_END = FLASH_BASE + FLASH_SIZE;
  public static final int SRAM_BASE = 0x2000_0000;
  public static final int UNSTRIPED_BASE = 0x2100_0000;
  public static final int UNSTRIPED_END = 0x2104_0000;
  public static final int APB_BASE = 0x4000_0000;
  public static final int AHB_BASE = 0x5000_0000;
  public static final int DMA_BASE = 0x5000_0000;
  public static final int USB_RAM_BASE = 0x5010_0000;
  public static final int PIO0_BASE = 0x5020_0000;
  public static final int PIO1_BASE = 0x5030_0000;
  public static final int SIO_BASE = 0xD000_0000;
  public static final int PPB_BASE = 0xE000_0000;

  /** The span of a block's registers with their three atomic aliases. */
  public static final int BLOCK_SIZE = 0x4000;

  /** Returns the first address past the SRAM. */
  public int sramEnd() {
    return SRAM_BASE + sramSize;
  }

  /** Tells whether the address is SRAM, in the striped or the non-striped view. */
  public boolean isSram(int address) {
    return isStriped(address) || isUnstriped(address);
  }

  /** Tells whether the address is in one of the windows on the flash. */
  public boolean isFlash(int address) {
    return address >>> 28 == 1 && (flashWindows >> (address >>> 24 & 15) & 1) != 0;
  }

  /** Tells whether the address is in the XIP cache, as it shows when it is used as RAM. */
  public boolean isCacheRam(int address) {
    return (address & -BLOCK_SIZE) == cacheRam;
  }

  /** Tells whether the address is in a memory that a program's code can be in. */
  public boolean holdsPrograms(int address) {
    return isFlash(address) || isSram(address) || isCacheRam(address);
  }

  /** Tells whether an address is that of a peripheral which the DMA can reach. */
  public boolean isRegister(int address) {
    return (address >= AHB_BASE && address < ahbEnd)
        || isApb(address)
        || (address >>> 28 == 1 && (isCacheRam(address) || xipBlocks.test(address)));
  }

  /**
   * Tells whether it matters when an address is accessed: it is no memory, and no arithmetic unit.
   */
  public boolean isTimed(int address) {
    return address < 0
        ? address != SIO_BASE && (address < SIO_BASE + 0x60 || address >= SIO_BASE + 0x100)
        : isRegister(address) && !isCacheRam(address);
  }

  /** Tells whether the address is in that cache or in USB's buffers. */
  public boolean isSpareRam(int address) {
    return isCacheRam(address) || (address & -BLOCK_SIZE) == USB_RAM_BASE;
  }

  /** Tells whether the address is in the boot ROM. */
  public boolean isRom(int address) {
    return address >= 0 && address < romEnd;
  }

  /** Tells whether the address is behind the slow peripheral bridge. */
  public boolean isApb(int address) {
    return address >= APB_BASE && address < apbEnd;
  }

  /** Returns the striped address of a non-striped one (H4, H6), and any other as it is. */
  public int canonical(int address) {
    if (!isUnstriped(address)) {
      return address;
    }
    int bank = (address >> 16) & 3;
    return SRAM_BASE | (address & 0xFFFC) << 2 | bank << 2 | (address & 3);
  }

  /** Undoes {@link #canonical}, for an address in the four striped banks. */
  static int unstriped(int address) {
    return UNSTRIPED_BASE | (address & 0xC) << 14 | (address >> 2 & 0xFFFC) | (address & 3);
  }

  /** Tells whether the address is in the usual view of SRAM. */
  public boolean isStriped(int address) {
    return address >= SRAM_BASE && address < sramEnd();
  }

  /** Tells whether the address is in the view of SRAM that has one bank after the other. */
  boolean isUnstriped(int address) {
    return address >= UNSTRIPED_BASE && address < UNSTRIPED_END && hasUnstripedView;
  }
}
