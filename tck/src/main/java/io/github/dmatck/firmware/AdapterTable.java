package io.github.dmatck.firmware;

import io.github.dmatck.hardware.elf.ElfFile;
import io.github.dmatck.hardware.elf.Symbol;

/**
 * The root table of the firmware interface.
 *
 * @param init the function to call after each reset, or 0
 */
record AdapterTable(String name, int init, TransferTable transfer) {
  private static final String SYMBOL = "dma_tck_adapter";
  private static final String WHAT = "its table";
  private static final int MAGIC = 0x4B43_5444; // "DTCK"
  private static final int VERSION = 1;
  private static final int MAX_NAME_BYTES = 200;

  /** Returns the table's address. */
  static int find(ElfFile elf) throws NotAnAdapter {
    return elf.symbol(SYMBOL)
        .map(Symbol::address)
        .orElseThrow(
            () ->
                new NotAnAdapter(
                    "it has no symbol " + SYMBOL,
                    "Name the adapter in dma_tck::adapter!, link with -Tdma-tck.x, and do not"
                        + " strip the file"));
  }

  static AdapterTable read(Image image, int address) throws NotAnAdapter {
    int version = image.word(address + 4, WHAT);
    if (image.word(address, WHAT) != MAGIC || version == 0) {
      throw NotAnAdapter.malformed(SYMBOL + " does not start with DTCK and a version");
    }
    if (version != VERSION) {
      throw NotAnAdapter.newer(
          "its table has version "
              + Integer.toUnsignedString(version)
              + ", and this kit reads version "
              + VERSION);
    }
    String name = image.string(image.word(address + 8, WHAT), MAX_NAME_BYTES, "its name");
    if (name.isBlank()) {
      throw new NotAnAdapter("its name is empty", "Give it the HAL's name and version");
    }
    return new AdapterTable(
        name,
        image.function(address + 12, "its init"),
        readProfiles(image, image.word(address + 16, WHAT), image.word(address + 20, WHAT)));
  }

  private static TransferTable readProfiles(Image image, int count, int list) throws NotAnAdapter {
    TransferTable transfer = null;
    for (int i = 0; i != count; i++) {
      int table = image.word(list + 4 * i, "its list of profiles");
      int profile = image.word(table + 4, "a profile's table");
      // Passing over a profile would certify less than the adapter's author asked for.
      if (profile != TransferTable.PROFILE) {
        throw NotAnAdapter.newer(
            "it has profile " + Integer.toUnsignedString(profile) + ", which this kit lacks");
      }
      if (transfer != null) {
        throw new NotAnAdapter("it lists the transfer profile twice", "List it once");
      }
      transfer = TransferTable.read(image, table);
    }
    if (transfer == null) {
      throw new NotAnAdapter("it declares no profile", "List at least one");
    }
    return transfer;
  }
}
