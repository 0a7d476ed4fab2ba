package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.report.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources that were written against a release build with today's crate and header. */
@Tag("firmware")
class SourceCompatibilityTest {
  private static final String FROZEN = "test/compatibility/v1/rust";

  private static String upgraded;

  /**
   * Copies the frozen project, and gives its lock file the crate's version, as the changelog says.
   */
  @BeforeAll
  static void upgradeTheLockFile(@TempDir Path folder) throws IOException {
    Path sources = Gcc.ROOT.resolve("tck/src");
    Files.createSymbolicLink(folder.resolve("main"), sources.resolve("main"));
    Path copy = Files.createDirectories(folder.resolve(FROZEN));
    try (Stream<Path> files = Files.list(sources.resolve(FROZEN))) {
      for (Path file : files.filter(it -> !it.endsWith("target")).toList()) {
        Files.createSymbolicLink(copy.resolve(file.getFileName()), file);
      }
    }
    Path lock = copy.resolve("Cargo.lock");
    String entry = "name = \"dma-tck\"\nversion = \"";
    String text = Files.readString(lock).replace(entry + "0.1.0", entry + Versions.kit());
    Files.delete(lock);
    Files.writeString(lock, text);
    upgraded = copy.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2"})
  void everyNameInTheHeaderIsAsItWas(String release, @TempDir Path folder) throws IOException {
    String source = "tck/src/test/compatibility/" + release + "/names.c";
    Path elf = Gcc.build(folder.resolve("names.elf"), List.of("-std=c11", source));

    assertThat(elf).isNotEmptyFile();
  }

  @Test
  void everyItemOfTheCrateIsAsItWas() {
    Path elf = FirmwareBuilds.elf(upgraded, "--example", "names");

    assertThat(FirmwareSubject.load(elf).profiles())
        .containsExactlyInAnyOrder(
            Profile.BUFFER,
            Profile.SLICE,
            Profile.LEASE,
            Profile.TRANSFER,
            Profile.PROCESS,
            Profile.STREAM);
  }

  @Test
  void everyItemThatCameLaterIsAsItWas() {
    assertThat(FirmwareBuilds.elf("tck/src/test/rust", "--example", "names")).isNotEmptyFile();
  }

  @Test
  void rustAdapterMeansWhatItDid() throws IOException {
    CompiledAdaptersTest.assertJudgedAs("v1/adapters/rust-driver", FirmwareBuilds.elf(upgraded));
  }
}
