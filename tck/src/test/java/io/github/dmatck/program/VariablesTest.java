package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Tool;
import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.report.ProgramHtml;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.stored.Suppressions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bounds and the names that come from the debug information of each compiler. */
@Tag("firmware")
class VariablesTest {
  @TempDir Path folder;

  static Stream<String> compilers() {
    return Stream.of("gcc", "clang")
        .flatMap(
            compiler ->
                Stream.of(
                        "-O0 -gdwarf-4",
                        "-O0 -gdwarf-5",
                        "-Os -gdwarf-5",
                        "-O2 -gdwarf-4",
                        "-O2 -gdwarf-5")
                    .map(flags -> compiler + " " + flags));
  }

  @ParameterizedTest
  @MethodSource("compilers")
  void overrunsAreErrorsAndSpansAreNone(String compiler) throws IOException {
    assertThat(errorOf(compiler, "use1-field").message()).contains("writes port.received[8],");
    assertThat(errorOf(compiler, "use1-field-of-element").message())
        .contains("writes slots[1].words[4],");
    assertThat(errorOf(compiler, "use1-local").message())
        .containsPattern("writes (one|other)\\[8],");
    assertThat(errorOf(compiler, "use5-ended-scope").clause()).isEqualTo(Duty.USE_5);

    ProgramResult spanning =
        Programs.resultOf(Programs.build(folder, compiler, "idiom-spanned-fields"));

    assertThat(spanning.findings()).isEmpty();
    assertThat(spanning.unchecked()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"O0", "O3"})
  void arrayOfTaskIsNamedAsItsLocal(String level) {
    assertThat(Programs.resultOf(Programs.elf("rust-use1-task-array-" + level)).findings())
        .singleElement()
        .satisfies(it -> assertThat(it.message()).containsPattern("writes (one|other)\\[8],"));
  }

  @Test
  void suppressionNamesCxxAsTheReportsOfEachReleaseDo() throws IOException {
    Finding finding = errorOf("gcc -O2 -g", "tck/src/test/c/shapes.cpp");

    assertThat(finding.message()).contains("writes port.received[8],");
    for (String name :
        List.of(
            "port",
            "_ZN4acme4portE",
            "acme::Port<8>::receive",
            "\"acme::Port<8u>::receive(unsigned long const*, unsigned long)\"")) {
      Path file = Files.writeString(folder.resolve("meant"), "USE-1 " + name + " meant");
      assertThat(Suppressions.read(file).covers(finding)).as(name).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcc -O2 -g0", "gcc -O2 -g1", "clang -O2 -gline-tables-only"})
  void verdictSaysWhenVariablesAreNotDescribed(String compiler) throws IOException {
    ProgramResult result = Programs.resultOf(Programs.build(folder, compiler, "use1-field"));

    assertThat(result.unchecked()).containsExactly("fields and locals");
  }

  @Test
  void compressedSectionsAreRead() throws IOException {
    Path elf = Programs.build(folder, "gcc -O2 -g", "use1-field");
    Tool.run("arm-none-eabi-objcopy --compress-debug-sections=zlib", elf);

    assertThat(Programs.resultOf(elf).errors()).isOne();
  }

  @Test
  void timelineHasNamesSettingsAndSource() throws IOException {
    Finding finding = errorOf("gcc -O2 -g", "use1-field");

    assertThat(finding.trace())
        .extracting(TraceEvent::text)
        .contains(
            "CH0_WRITE_ADDR <- &port.received[0]",
            "CH0_CTRL_TRIG <- 32-bit read++ write++ unpaced");
    assertThat(finding.sides().get(0).stack().get(1).source())
        .startsWith("start(0, port.received,");
  }

  @Test
  void hostileNameStaysText() throws IOException {
    Path elf = Programs.build(folder, "gcc -O2 -g", "use1-field");
    String bytes = Files.readString(elf, ISO_8859_1);
    Files.writeString(elf, bytes.replace("received\0", "<b>\033[2J&\0"), ISO_8859_1);
    ProgramResult result = Programs.resultOf(elf);

    assertThat(ProgramHtml.of(result, List.of("replay")))
        .contains("port.&lt;b&gt;")
        .doesNotContain("<b>", "\033");
    assertThat(FindingText.of(result.findings().get(0), ""))
        .contains("port.<b>")
        .doesNotContain("\033");
  }

  private Finding errorOf(String compiler, String source) throws IOException {
    List<Finding> findings = Programs.resultOf(Programs.build(folder, compiler, source)).findings();
    assertThat(findings).as(source).singleElement().matches(it -> !it.isWarning());
    return findings.get(0);
  }
}
