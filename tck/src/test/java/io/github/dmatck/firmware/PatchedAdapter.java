package io.github.dmatck.firmware;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A copy of a correct adapter in C, whose memory a test changes before it is loaded. */
final class PatchedAdapter {
  /** Those of the example HAL. */
  static final List<Profile> PROFILES =
      List.copyOf(EnumSet.complementOf(EnumSet.of(Profile.SERIAL, Profile.STRUCTURE)));

  private static final String HAL = "src/it/c-hal/";
  private static final int PROGRAM_HEADERS = 52;

  private final ByteBuffer bytes;
  private final ElfFile elf;

  PatchedAdapter(Path file) throws IOException, ElfException {
    bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(LITTLE_ENDIAN);
    elf = ElfFile.parse(bytes.array().clone());
  }

  /** Builds the example HAL, with all its profiles. */
  static Path buildExample(Path folder) throws IOException {
    List<String> sources = new ArrayList<>();
    for (String part : "adapter buffer lease panic process slice stream transfer".split(" ")) {
      sources.add(HAL + "adapter/" + part + ".c");
    }
    for (String part : "buffer lease share slice stream".split(" ")) {
      sources.add(HAL + "hal/" + part + ".c");
    }
    return build(folder.resolve("example.elf"), sources);
  }

  static Path buildInterruptDriver(Path folder) throws IOException {
    return build(
        folder.resolve("driver.elf"), List.of("-DLINE=0", "tck/src/test/c/interrupt-driver.c"));
  }

  private static Path build(Path file, List<String> sources) throws IOException {
    List<String> arguments = new ArrayList<>(sources);
    arguments.addAll(List.of("-std=c11", "-Wl,--no-gc-sections", "-I" + HAL));
    arguments.addAll(List.of(HAL + "hal/dma.c", "tck/src/test/c/misbehaviours.c"));
    return Gcc.build(file, arguments);
  }

  Symbol symbol(String name) {
    return elf.symbol(name).orElseThrow();
  }

  /** Returns the addresses of a table's pointers to functions. */
  List<Integer> functionFields(String table) {
    Symbol symbol = symbol(table);
    return IntStream.range(0, symbol.size() / 4)
        .map(index -> symbol.address() + 4 * index)
        .filter(field -> elf.functionAt(word(field)).isPresent())
        .boxed()
        .toList();
  }

  /** Returns the function that a field points to. */
  Symbol functionIn(int field) {
    return elf.functionAt(word(field)).orElseThrow();
  }

  /** Picks a place in the code that was linked before the misbehaviours. */
  int anyCodeAddress(Random random) {
    return random.nextInt(
        MemoryMap.FLASH_BASE, symbol("dma_abort").address() + symbol("dma_abort").size());
  }

  /** Points a field to a function of {@code misbehaviours.c}. */
  PatchedAdapter replace(int field, String misbehaviour) {
    put(symbol("replaced").address(), word(field));
    return put(field, symbol(misbehaviour).address() + 1);
  }

  int word(int address) {
    return bytes.getInt(offsetOf(address));
  }

  PatchedAdapter put(int address, int word) {
    bytes.putInt(offsetOf(address), word);
    return this;
  }

  PatchedAdapter apply(Change change) {
    change.patches().forEach((address, patch) -> bytes.put(offsetOf(address), patch));
    return this;
  }

  FirmwareSubject loadFrom(Path folder) throws IOException {
    return FirmwareSubject.load(Files.write(folder.resolve("patched.elf"), bytes.array()));
  }

  private int offsetOf(int address) {
    for (int header = PROGRAM_HEADERS; ; header += 32) {
      int distance = address - bytes.getInt(header + 8);
      if (distance >= 0 && distance < bytes.getInt(header + 16)) {
        return bytes.getInt(header + 4) + distance;
      }
    }
  }
}
