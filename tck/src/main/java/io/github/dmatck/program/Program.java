package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.image.ElfInput;
import io.github.dmatck.image.Image;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Segment;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.input.Sha256;
import io.github.dmatck.machine.Chips;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An ELF file that runs from reset, and what its symbols say of how it prints and ends. */
public final class Program {
  private static final int AFTER_BOOT2 = 0x100;
  private static final int LARGEST_TO_COPY = 12 << 20;

  // In the flags of an IMAGE_DEF.
  private static final int SECURITY_AND_CPU = 0x0730;
  private static final int SECURE_ARM = 0x0020;

  private static final Pattern PANIC =
      Pattern.compile("core::panicking::panic.*|(.*::)?rust_begin_unwind|_*defmt_(default_)?panic");

  private final Path file;
  private final byte[] bytes;
  private final String sha256;
  private final ElfFile elf;
  private final ChipDescription chip;
  private final Symbols symbols;
  private final Image image = new Image();
  private final int vectorTable;
  private final List<TestCase> tests;
  private final int[] panics;
  private final boolean hidesPanics;
  private final boolean logsWithDefmt;

  private Program(Path file, byte[] bytes) throws ElfException {
    this.file = file;
    this.bytes = bytes;
    sha256 = Sha256.of(List.of(bytes));
    elf = ElfFile.parse(bytes);
    chip = Chips.of(elf);
    symbols = new Symbols(elf);
    elf.segments().forEach(this::addPart);
    vectorTable = findVectorTable();
    requireImageDefinition();
    tests = TestCase.listedIn(elf, image::byteAt);
    logsWithDefmt = !elf.symbolsWith("_defmt_version_").isEmpty();
    Predicate<Symbol> isPanic = function -> PANIC.matcher(function.name()).matches();
    Set<Integer> found =
        symbols.functions().stream()
            .filter(isPanic)
            .map(Symbol::address)
            .collect(Collectors.toCollection(TreeSet::new));
    int all = found.size();
    // The linker may fold a panic handler that only loops into another function that does.
    symbols.functions().stream()
        .filter(function -> found.contains(function.address()) && !isPanic.test(function))
        .forEach(other -> found.remove(other.address()));
    panics = found.stream().mapToInt(at -> at).toArray();
    hidesPanics = all == 0 || panics.length < all || symbols.lacksLocalSymbols();
  }

  /** Reads a file, or throws {@link UnusableInputException}. */
  public static Program load(Path file) {
    try {
      return new Program(file, ElfInput.read(file, "program"));
    } catch (ElfException e) {
      throw ElfInput.unusable(file, "program", e.getMessage() + ". " + e.cure() + ".");
    }
  }

  /**
   * Returns the same for another thread, since what is read lazily is not shared; or nothing if it
   * is large.
   */
  Optional<Program> copy() {
    try {
      return bytes.length > LARGEST_TO_COPY
          ? Optional.empty()
          : Optional.of(new Program(file, bytes));
    } catch (ElfException e) {
      throw new IllegalStateException("it was read before", e);
    }
  }

  /** Returns the tests that each run from a reset of their own, or one without a name. */
  public List<TestCase> tests() {
    return tests;
  }

  /** Returns the chip that it is for. */
  public ChipDescription chip() {
    return chip;
  }

  Path file() {
    return file;
  }

  String sha256() {
    return sha256;
  }

  Symbols symbols() {
    return symbols;
  }

  boolean isStripped() {
    return elf.isStripped();
  }

  /** Tells whether it is made to end. */
  boolean isTest() {
    return succeedsAtBreakpoint()
        || has("DEFMT_TEST_COUNT")
        || has("__defmt_test_entry")
        || has(TestCase.MARK);
  }

  /** Embassy's tests do, for their runner. */
  boolean succeedsAtBreakpoint() {
    return has("_TELEPROBE_TARGET");
  }

  boolean logsWithDefmt() {
    return logsWithDefmt;
  }

  /** Returns the address of RTT's control block, or 0. */
  int rttBlock() {
    return elf.symbol("_SEGGER_RTT").map(Symbol::address).orElse(0);
  }

  boolean isPanic(int function) {
    return Arrays.binarySearch(panics, function) >= 0;
  }

  /** Tells whether it can panic unseen, so that only its exit with a failure shows it. */
  boolean hidesPanics() {
    return hidesPanics;
  }

  /** Starts a chip that has taken its memories over from one that was reset. */
  void bootAgain(Chip chip) {
    chip.boot(vectorTable);
  }

  /** Programs the chip, and points its core at the first instruction. */
  public void boot(Chip chip) {
    image.loadInto(chip.flash(), chip.sram());
    chip.boot(vectorTable);
  }

  private boolean has(String symbol) {
    return elf.symbol(symbol).isPresent();
  }

  private void addPart(Segment segment) {
    byte[] bytes = segment.bytes();
    int start = segment.physicalAddress();
    long end = (long) start + bytes.length;
    boolean fits =
        (start >= MemoryMap.FLASH_BASE && end <= MemoryMap.FLASH_END)
            || (chip.map().isSram(start)
                && end <= Integer.MAX_VALUE
                && chip.map().isSram((int) end - 1)
                && bytes.length <= chip.map().sramSize());
    // A linker may put the file's own headers in a segment.
    boolean isHeader =
        new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1).equals("\177ELF");

    if (image.size() > MemoryMap.FLASH_SIZE || (!fits && bytes.length > 0 && !isHeader)) {
      throw ElfInput.unusable(
          file,
          "program",
          "its segment at %s does not fit in the %s's flash or SRAM. Check its linker script."
              .formatted(Words.address(start), chip.name()));
    } else if (fits && bytes.length > 0) {
      image.add(start, bytes);
    }
  }

  /** The boot ROM starts no program from the flash without one (M18). */
  private void requireImageDefinition() {
    OptionalInt type = Chips.imageType(elf);
    if (type.isPresent() && (type.getAsInt() & SECURITY_AND_CPU) != SECURE_ARM) {
      throw ElfInput.unusable(
          file,
          "program",
          "its IMAGE_DEF asks for RISC-V or for TrustZone's non-secure state,"
              + " which the model lacks. Build it as a secure Arm program.");
    } else if (type.isEmpty() && elf.isMainline() && vectorTable < MemoryMap.SRAM_BASE) {
      throw ElfInput.unusable(
          file,
          "program",
          "it is for a Cortex-M33, but has no IMAGE_DEF in its first 4 KiB,"
              + " so an RP2350 would not start it. Link it as for a board"
              + " or, if it is an adapter, give it to 'dma-tck certify'.");
    }
  }

  private int findVectorTable() {
    int lowest = image.lowestAddress();
    IntStream named =
        Stream.of("__vectors", "__VECTOR_TABLE", "__vector_table")
            .flatMap(name -> elf.symbol(name).stream())
            .mapToInt(Symbol::address);
    return IntStream.concat(
            named,
            IntStream.of(
                chip.processor().isMainline() ? lowest : MemoryMap.FLASH_BASE + AFTER_BOOT2,
                lowest,
                lowest + AFTER_BOOT2))
        .filter(at -> at % 4 == 0 && chip.map().isSram(wordAt(at) - 4))
        .filter(at -> wordAt(at + 4) % 2 == 1 && image.byteAt(wordAt(at + 4)) >= 0)
        .findFirst()
        .orElseThrow(
            () ->
                ElfInput.unusable(
                    file,
                    "program",
                    "it has no vector table at 0x10000100 or at its start. Link it as for a board"
                        + " or, if it is an adapter, give it to 'dma-tck certify'."));
  }

  private int wordAt(int address) {
    return image.halfword(address) | image.halfword(address + 2) << 16;
  }
}
