package io.github.dmatck.firmware;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Segment;
import io.github.dmatck.image.elf.Symbol;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The root table of the firmware interface.
 *
 * @param isProgram whether it runs from reset until it calls the kit
 * @param init the function to call after each reset, or 0
 */
record AdapterTable(boolean isProgram, String name, int init, Map<Profile, ProfileTable> profiles) {
  /** One profile's table, and what makes its SPI on a chip. */
  record ProfileTable(Table fields, BiFunction<Chip, Guest, Object> bridge) {
    static ProfileTable of(Table fields, TableLayout layout) throws NotAnAdapter {
      try {
        return new ProfileTable(fields, layout.reader.read(fields));
      } catch (IllegalArgumentException e) {
        throw new NotAnAdapter(
            "its " + layout.profile().label() + " table is wrong: " + e.getMessage(),
            "Correct the declaration");
      }
    }
  }

  private static final String SYMBOL = "dma_tck_adapter";
  private static final String WHAT = "its table";
  private static final int MAGIC = 0x4B43_5444; // "DTCK"
  private static final int PROGRAM_VERSION = 2;
  private static final int MAX_NAME_BYTES = 200;

  /** Returns the table's address. */
  static int find(ElfFile elf) throws NotAnAdapter {
    if (elf.isStripped()) {
      throw new NotAnAdapter(
          "it is stripped of its symbols",
          "Give the file as it was before strip, and build without -s or Cargo's strip = true");
    }
    return elf.symbol(SYMBOL)
        .map(Symbol::address)
        .orElseThrow(
            () ->
                new NotAnAdapter(
                    "it has no symbol " + SYMBOL,
                    "Name the adapter in dma_tck::adapter! or DMA_TCK_ADAPTER, and link with the"
                        + " kit's linker script. In a program, call dma_tck::serve! or"
                        + " dma_tck_serve"));
  }

  /** Tells whether the table is a program's, before it is known where segments may lie. */
  static boolean isOfProgram(List<Segment> segments, int address) {
    for (Segment segment : segments) {
      long offset = (long) address + 4 - segment.virtualAddress();
      byte[] bytes = segment.bytes();
      if (offset >= 0 && offset < bytes.length) {
        return bytes[(int) offset] == PROGRAM_VERSION;
      }
    }
    return false;
  }

  static AdapterTable read(AdapterImage image, int address) throws NotAnAdapter {
    int version = image.word(address + 4, WHAT);
    if (image.word(address, WHAT) != MAGIC || version == 0) {
      throw NotAnAdapter.malformed(SYMBOL + " does not start with DTCK and a version");
    }
    if (Integer.compareUnsigned(version, PROGRAM_VERSION) > 0) {
      throw NotAnAdapter.newer(
          "its table has version "
              + Integer.toUnsignedString(version)
              + ", and this kit reads up to version "
              + PROGRAM_VERSION);
    }
    String name = image.string(image.word(address + 8, WHAT), MAX_NAME_BYTES, "its name");
    if (name.isBlank()) {
      throw new NotAnAdapter("its name is empty", "Give it the HAL's name and version");
    }
    return new AdapterTable(
        version == PROGRAM_VERSION,
        name,
        image.function(address + 12, "its init"),
        readProfiles(image, image.word(address + 16, WHAT), image.word(address + 20, WHAT)));
  }

  private static Map<Profile, ProfileTable> readProfiles(AdapterImage image, int count, int list)
      throws NotAnAdapter {
    Map<Profile, ProfileTable> tables = new EnumMap<>(Profile.class);
    for (int i = 0; i != count; i++) {
      int address = image.word(list + 4 * i, "its list of profiles");
      TableLayout layout = layoutOf(image.word(address + 4, "a profile's table"));
      Table table = Table.read(image, address, layout);
      if (tables.put(layout.profile(), ProfileTable.of(table, layout)) != null) {
        throw new NotAnAdapter(
            "it lists the " + layout.profile().label() + " profile twice", "List it once");
      }
    }
    if (tables.isEmpty()) {
      throw new NotAnAdapter("it declares no profile", "List at least one");
    }
    return Collections.unmodifiableMap(tables);
  }

  /** Passing over a profile would certify less than the adapter's author asked for. */
  private static TableLayout layoutOf(int number) throws NotAnAdapter {
    String unknown =
        "it has profile " + Integer.toUnsignedString(number) + ", which this kit lacks";
    return Stream.of(TableLayout.values())
        .filter(layout -> layout.number == number)
        .findAny()
        .orElseThrow(() -> NotAnAdapter.newer(unknown));
  }
}
