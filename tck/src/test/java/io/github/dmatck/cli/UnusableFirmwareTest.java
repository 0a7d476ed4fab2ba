package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.firmware.Gcc;
import io.github.dmatck.firmware.TinyAdapter;
import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each usual mistake gets status 2, and one line with its cause and its cure. */
class UnusableFirmwareTest {
  private static final String BUILD = "--target thumbv6m-none-eabi";
  private static final String GIVE = "Give the ELF file";
  private static final String LINK = "Link it";
  private static final String AGAIN = "Build or copy it again";

  @TempDir Path folder;

  @Test
  void missingFileOrFolder() {
    assertRefused(folder.resolve("absent.elf"), "does not exist", GIVE);
    assertRefused(folder, "is a folder", GIVE);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs mkfifo")
  void pipeThatNobodyWritesTo() throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();

    assertRefused(pipe, "is a pipe", GIVE);
  }

  @Test
  void fileCutAtAnyLength() throws IOException {
    byte[] whole = Files.readAllBytes(new TinyAdapter().writeIn(folder));
    for (int length = 0; length < whole.length; length++) {
      Path file = Files.write(folder.resolve("cut.elf"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> FirmwareSubject.load(file))
          .isInstanceOf(UnusableInputException.class)
          .hasMessageContainingAll(length == 0 ? "is empty" : "is cut short", AGAIN);
    }
    assertRefused(folder.resolve("cut.elf"), "is cut short", AGAIN);
  }

  @Test
  void filePastTheLimit() throws IOException {
    Path file = new TinyAdapter().writeIn(folder);
    try (RandomAccessFile longer = new RandomAccessFile(file.toFile(), "rw")) {
      longer.setLength((64 << 20) + 1);
    }

    assertRefused(file, "larger than 64 MiB", "less debug information");
  }

  static Stream<Arguments> otherFormats() {
    return Stream.of(
        arguments("UF2\nWQ]\236", "a UF2 image", GIVE),
        arguments("\0\265\62\113\41\40\130\140", "a raw binary", GIVE),
        arguments(":020000041000EA\r\n", "an Intel HEX image", GIVE),
        arguments("#!/bin/sh\n", "a script", GIVE),
        arguments("\317\372\355\376\14\0\0\1", "for macOS", BUILD),
        arguments("\312\376\272\276\0\0\0\2", "for macOS", BUILD),
        arguments("MZ\220\0", "for Windows", BUILD),
        arguments("!<arch>\n", "an archive", LINK));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void otherFormats(String start, String cause, String cure) throws IOException {
    assertRefused(Files.writeString(folder.resolve("adapter"), start, ISO_8859_1), cause, cure);
  }

  static Stream<Arguments> otherElfFiles() {
    return Stream.of(
        arguments(4, 0x01_0102, "a 64-bit host", BUILD),
        arguments(TinyAdapter.MACHINE, 3, "not for Arm", BUILD),
        arguments(TinyAdapter.MACHINE, 243, "RISC-V", BUILD),
        arguments(TinyAdapter.TYPE, 0x28_0001, "an object file", LINK),
        arguments(TinyAdapter.TYPE, 0x28_0003, "a shared library", LINK),
        arguments(TinyAdapter.ARCHITECTURE, 10, "thumbv7m", BUILD),
        arguments(TinyAdapter.ARCHITECTURE, 13, "thumbv7em", BUILD),
        arguments(TinyAdapter.ARCHITECTURE, 16, "thumbv8m.base", BUILD),
        arguments(TinyAdapter.ARCHITECTURE, 21, "a later architecture", BUILD),
        arguments(TinyAdapter.SECTION_COUNT, 0, "is stripped", "before strip"),
        arguments(TinyAdapter.SYMBOL_NAME, 0, "no symbol dma_tck_adapter", "DMA_TCK_ADAPTER"),
        arguments(TinyAdapter.ROOT + 4, 3, "has version 3", "Use a newer dma-tck"),
        arguments(TinyAdapter.ROOT + 16, 0, "declares no profile", "List at least one"),
        arguments(TinyAdapter.SEGMENT_ADDRESS, 0x0800_0000, "0x08000000, of 560 bytes, lies", LINK),
        arguments(TinyAdapter.SEGMENT_ADDRESS, 0x101F_FF00, "first 2 MiB of flash", LINK),
        arguments(TinyAdapter.SEGMENT_ADDRESS, 0x2000_FF00, "first 64 KiB of SRAM", LINK),
        arguments(TinyAdapter.SEGMENT_MEMORY_SIZE, Integer.MAX_VALUE, "lies outside", LINK));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource
  void otherElfFiles(int offset, int value, String cause, String cure) throws IOException {
    assertRefused(new TinyAdapter().words(offset, value).writeIn(folder), cause, cure);
  }

  /** The files have no adapter, which is noticed only once their target has been accepted. */
  @Tag("firmware")
  @ParameterizedTest
  @CsvSource({
    "-mcpu=cortex-m0, no symbol, DMA_TCK_ADAPTER",
    "-mcpu=cortex-m1, no symbol, DMA_TCK_ADAPTER",
    "-mcpu=cortex-m3, thumbv7m, " + BUILD,
    "-mcpu=cortex-m4, thumbv7em, " + BUILD,
    "-mcpu=cortex-m23, thumbv8m.base, " + BUILD,
    "-mcpu=cortex-m33, no symbol, DMA_TCK_ADAPTER",
    "-c, an object file, " + LINK,
    "-s, is stripped, before strip"
  })
  void whatGccWrites(String flag, String cause, String cure) throws IOException {
    Path source = Files.writeString(folder.resolve("idle.c"), "void idle(void) {}\n");
    List<String> arguments = List.of(flag, "-nostdlib", "-Wl,-e,idle", source.toString());

    assertRefused(Gcc.build(folder.resolve("idle.elf"), arguments), cause, cure);
  }

  private void assertRefused(Path file, String cause, String cure) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = {"certify", "--out", folder.resolve("out").toString(), file.toString()};

    int status = Main.run(words, new Properties(), new PrintWriter(out), new PrintWriter(err));

    assertThat(err.toString()).hasLineCount(1).startsWith("dma-tck: " + file).contains(cause, cure);
    assertThat(out.toString()).isEmpty();
    assertThat(status).isEqualTo(2);
  }
}
