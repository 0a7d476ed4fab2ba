package io.github.dmatck.machine;

import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.chips.Rp2350;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Segment;
import java.util.OptionalInt;

/** Chooses the chip for each kind of run. */
public final class Chips {
  /** The reference, with the kit's test ports plugged in. */
  public static final ChipDescription FOR_SCENARIOS = Rp2040.DESCRIPTION.withTestPorts();

  /** The first words of an IMAGE_DEF: a block's mark, and the item of an executable (M18). */
  private static final int BLOCK_MARK = 0xFFFF_DED3;

  private static final int IMAGE_TYPE = 0x0142;
  private static final int SEARCHED_BYTES = 4096;

  private Chips() {}

  /** Returns the chip that a file is for: an RP2350 if its code or its IMAGE_DEF says so. */
  public static ChipDescription of(ElfFile elf) {
    return elf.isMainline() || imageType(elf).isPresent() ? Rp2350.DESCRIPTION : Rp2040.DESCRIPTION;
  }

  /** Returns the flags of a file's IMAGE_DEF. */
  public static OptionalInt imageType(ElfFile elf) {
    for (Segment segment : elf.segments()) {
      int start = segment.physicalAddress();

      int end =
          start < MemoryMap.SRAM_BASE
              ? MemoryMap.FLASH_BASE + SEARCHED_BYTES
              : start + SEARCHED_BYTES;
      for (int at = start; at >= MemoryMap.FLASH_BASE && at < end; at += 4) {
        int place = segment.virtualAddress() + at - start;
        if ((segment.halfwordAt(place + 2) << 16 | segment.halfwordAt(place)) == BLOCK_MARK
            && segment.halfwordAt(place + 4) == IMAGE_TYPE) {
          return OptionalInt.of(segment.halfwordAt(place + 6));
        }
      }
    }
    return OptionalInt.empty();
  }
}
