package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Profile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources that were written against a release build with today's crate and header. */
@Tag("firmware")
class SourceCompatibilityTest {
  private static final String FROZEN = "tck/src/test/compatibility/v1/";

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2"})
  void everyNameInTheHeaderIsAsItWas(String release, @TempDir Path folder) throws IOException {
    String source = "tck/src/test/compatibility/" + release + "/names.c";
    Path elf = Gcc.build(folder.resolve("names.elf"), List.of("-std=c11", source));

    assertThat(elf).isNotEmptyFile();
  }

  @Test
  void everyItemOfTheCrateIsAsItWas() {
    Path elf = FirmwareBuilds.elf(FROZEN + "rust", "--example", "names");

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
    CompiledAdaptersTest.assertJudgedAs(
        "v1/adapters/rust-driver", FirmwareBuilds.elf(FROZEN + "rust"));
  }
}
