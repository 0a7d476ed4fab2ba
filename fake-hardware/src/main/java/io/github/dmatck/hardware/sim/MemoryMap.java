package io.github.dmatck.hardware.sim;

/** Where things are (H1 to H9). Each END is the first address past its region. */
public final class MemoryMap {
  public static final int ROM_END = 0x0000_4000;
  public static final int FLASH_BASE = 0x1000_0000;
  public static final int FLASH_SIZE = 0x0100_0000;
  public static final int FLASH_END = FLASH_BASE + FLASH_SIZE;
  public static final int CACHE_RAM_BASE = 0x1500_0000;
  public static final int SRAM_BASE = 0x2000_0000;
  public static final int SRAM_SIZE = 0x0004_2000;
  public static final int SRAM_END = SRAM_BASE + SRAM_SIZE;
  public static final int UNSTRIPED_BASE = 0x2100_0000;
  public static final int UNSTRIPED_END = 0x2104_0000;
  public static final int APB_BASE = 0x4000_0000;
  public static final int APB_END = 0x4007_0000;
  public static final int RESETS_BASE = 0x4000_C000;
  public static final int AHB_BASE = 0x5000_0000;
  public static final int AHB_END = 0x5050_0000;
  public static final int DMA_BASE = 0x5000_0000;
  public static final int USB_RAM_BASE = 0x5010_0000;
  public static final int PIO0_BASE = 0x5020_0000;
  public static final int PIO1_BASE = 0x5030_0000;
  public static final int SIO_BASE = 0xD000_0000;
  public static final int PPB_BASE = 0xE000_0000;

  /** The span of a block's registers with their three atomic aliases. */
  public static final int BLOCK_SIZE = 0x4000;

  private MemoryMap() {}

  /** Tells whether the address is SRAM, in the striped or the non-striped view. */
  public static boolean isSram(int address) {
    return (address >= SRAM_BASE && address < SRAM_END) || isUnstriped(address);
  }

  /** Tells whether the address is in one of the four windows on the flash. */
  public static boolean isFlash(int address) {
    return address >= FLASH_BASE && address < FLASH_BASE + 4 * FLASH_SIZE;
  }

  /** Tells whether the address is in the XIP cache, as it shows when it is used as RAM (H3). */
  public static boolean isCacheRam(int address) {
    return (address & -BLOCK_SIZE) == CACHE_RAM_BASE;
  }

  /** Tells whether the address is in a memory that a program's code can be in. */
  public static boolean holdsPrograms(int address) {
    return isFlash(address) || isSram(address) || isCacheRam(address);
  }

  /**
   * Tells whether it matters when an address is accessed: it is no memory, and no arithmetic unit.
   */
  public static boolean isTimed(int address) {
    return address < 0
        ? address != SIO_BASE && (address < SIO_BASE + 0x60 || address >= SIO_BASE + 0x100)
        : Fabric.isRegister(address) && !isCacheRam(address);
  }

  /** Tells whether the address is in that cache or in USB's buffers. */
  public static boolean isSpareRam(int address) {
    return isCacheRam(address) || (address & -BLOCK_SIZE) == USB_RAM_BASE;
  }

  /** Tells whether the address is in the boot ROM. */
  public static boolean isRom(int address) {
    return address >= 0 && address < ROM_END;
  }

  /** Tells whether the address is behind the slow peripheral bridge. */
  public static boolean isApb(int address) {
    return address >= APB_BASE && address < APB_END;
  }

  /** Returns the striped address of a non-striped one (H4, H6), and any other as it is. */
  public static int canonical(int address) {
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

  /** Tells whether the address is in the view of SRAM that has one bank after the other. */
  static boolean isUnstriped(int address) {
    return address >= UNSTRIPED_BASE && address < UNSTRIPED_END;
  }
}
