package io.github.dmatck.firmware;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of the greatest size allowed, each given to a JVM with the launcher's heap. */
class LargeFilesTest {
  private static final int SIZE = 64 << 20;
  private static final int ADDED = 0x1000;
  private static final int MOST_HEADERS = 0xFFFF;

  @TempDir Path folder;

  /** Its start function never returns, so that the report must name a symbol. */
  private final ByteBuffer file =
      ByteBuffer.wrap(
              Arrays.copyOf(
                  new TinyAdapter().halfwords(TinyAdapter.START, 0xE7FE).bytes.array(), SIZE))
          .order(LITTLE_ENDIAN);

  @Test
  void mostSymbolsSectionsAndFlashWithEndlessNamesAreJudged() throws Exception {
    int symbols = 1_000_000;
    int sections = ADDED + 16 * symbols;
    int names = sections + 40 * MOST_HEADERS;
    file.put(ADDED, file.array(), TinyAdapter.SYMBOLS, 32);
    file.position(ADDED + 32);
    for (int i = 2; i < symbols; i++) {
      file.putInt(16 + i).putInt(0x1010_0001 - 2 * i).putInt(SIZE).putInt(0xFFF1_0012);
    }
    Arrays.fill(file.array(), names, SIZE - 1, (byte) 'n');
    file.put(names, file.array(), TinyAdapter.SYMBOL_NAME - 1, 17);
    placeSection(1, ADDED, 16 * symbols);
    placeSection(2, names, SIZE - names);
    file.put(sections, file.array(), TinyAdapter.SECTIONS, 3 * 40);
    file.putInt(32, sections).putInt(TinyAdapter.SECTION_COUNT, MOST_HEADERS);
    file.putInt(TinyAdapter.SEGMENT_MEMORY_SIZE, 2 << 20);

    assertThat(certify(1)).contains("did not return", "nnn+0x").hasSizeLessThan(10_000);
  }

  @Test
  void moreSymbolsAreRefused() throws Exception {
    placeSection(1, ADDED, SIZE - ADDED);

    assertThat(certify(2)).hasLineCount(1).contains("more than 1000000 symbols");
  }

  @Test
  void mostSegmentsThatEachHoldTheWholeFileAreRefused() throws Exception {
    file.putInt(28, ADDED).putShort(44, (short) MOST_HEADERS);
    for (int at = ADDED; at < ADDED + 32 * MOST_HEADERS; at += 32) {
      file.putInt(at, 1).putInt(at + 8, 0x1000_0000).putInt(at + 16, SIZE).putInt(at + 20, SIZE);
    }

    assertThat(certify(2)).hasLineCount(1).contains("more than 100 segments");
  }

  private void placeSection(int index, int offset, int size) {
    file.position(TinyAdapter.SECTIONS + 40 * index + 16).putInt(offset).putInt(size);
  }

  private String certify(int expectedStatus) throws IOException, InterruptedException {
    Files.write(folder.resolve("large.elf"), file.array());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        System.getProperty("java.class.path")
            + File.pathSeparator
            + System.getProperty("jdk.module.path", "");
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                classPath,
                Main.class.getName(),
                "certify",
                "large.elf",
                "--rule",
                "XFER-1")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(expectedStatus);
    return output;
  }
}
