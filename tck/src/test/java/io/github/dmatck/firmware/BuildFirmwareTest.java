package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildFirmwareTest {
  @ParameterizedTest
  @CsvSource({
    "nowhere, nowhere is not a folder",
    "tck, tck has no Cargo.toml",
    "tck src, give one folder",
    "tck --opt-level 4, --opt-level takes",
    "tck --toolchain, --toolchain takes",
    "src/it/c-hal --toolchain debian, --toolchain is for Cargo projects",
    "tck --fast, unknown option --fast"
  })
  void wrongCallNamesItsCause(String arguments, String cause) {
    FirmwareBuilds.Run run = FirmwareBuilds.run(List.of(arguments.split(" ")));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.output()).contains(cause);
  }

  @Test
  @Tag("firmware")
  void levelsAreKeptApart() {
    Path optimised = FirmwareBuilds.elf("tck/src/test/rust");
    Path plain = FirmwareBuilds.elf("tck/src/test/rust", "--opt-level", "0");

    assertThat(plain).isAbsolute();
    assertThat(FirmwareSubject.load(plain).sha256())
        .isNotEqualTo(FirmwareSubject.load(optimised).sha256());
  }
}
