package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.program.Program;
import io.github.dmatck.program.Programs;
import io.github.dmatck.result.Ending;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DutiesTest runs its programs on both chips. This has what only an RP2350's file meets. */
@Tag("firmware")
class SecondChipTest {
  /** The start of the board's IMAGE_DEF. */
  private static final String SECURE_ARM = "d3deffff42012110";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"c-idiom-heap-O2, RP2040", "c-idiom-heap-M33, RP2350"})
  void chipIsToldFromTheFile(String name, Revision chip) {
    assertThat(Programs.resultOf(Programs.elf(name)).chip()).isEqualTo(chip);
  }

  @ParameterizedTest
  @CsvSource({"otp, the OTP", "trustzone, TrustZone"})
  void whatIsLeftOutIsNamed(String name, String words) {
    Ending ending =
        Programs.resultOf(Programs.elf("c-needs-" + name + "-M33")).tests().get(0).ending();

    assertThat(ending.kind()).isEqualTo(Ending.Kind.UNSUPPORTED);
    assertThat(ending.message()).contains("needs " + words);
  }

  @ParameterizedTest
  @CsvSource({
    "d3deffff42010111, RISC-V",
    "d3deffff42011110, non-secure",
    "0000000000000000, no IMAGE_DEF"
  })
  void imageThatTheModelCannotStartIsRefused(String block, String words) throws IOException {
    String hex = HexFormat.of().formatHex(Files.readAllBytes(Programs.elf("c-idiom-heap-M33")));
    Path file =
        Files.write(
            folder.resolve("other.elf"), HexFormat.of().parseHex(hex.replace(SECURE_ARM, block)));

    assertThatThrownBy(() -> Program.load(file))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void savedCaseNamesItsChip() throws IOException {
    Path elf = Programs.elf("c-use1-field-M33");
    Path saved = folder.resolve("cases/USE-1.json");
    assertThat(main("run", elf, "--out", folder)).contains("on the RP2350");

    assertThat(folder.resolve("run.json")).content().contains("\"chip\": \"rp2350\"");
    assertThat(main("replay", saved, elf)).contains("port.received[8]");
    assertThat(main("replay", saved, Programs.elf("c-use1-field-O2")))
        .contains("the case is for the RP2350");
  }

  private static String main(Object... words) {
    StringWriter text = new StringWriter();
    Main.run(
        Stream.of(words).map(String::valueOf).toArray(String[]::new),
        new Properties(),
        new PrintWriter(text),
        new PrintWriter(text));
    return text.toString();
  }
}
