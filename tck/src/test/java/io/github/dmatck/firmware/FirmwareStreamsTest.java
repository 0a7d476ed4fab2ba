package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stream driver in C with a handler and narrow limits, correct unless a macro says otherwise. */
@Tag("firmware")
class FirmwareStreamsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-O2", "-DSHARES_HANDLER"})
  void passesWhicheverTableNamesItsHandler(String flag) throws IOException {
    assertThat(certify(flag))
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .extracting(it -> it.rule().id() + " " + it.status())
        .containsExactly("STREAM-1 PASS", "STREAM-2 PASS", "STREAM-4 PASS");
  }

  @Test
  void handlerThatReadsTheWrongLineIsOneFinding() throws IOException {
    assertThat(onlyFinding("-DWRONG_LINE=1u")).contains("an interrupt repeats for ever");
  }

  @Test
  void undeclaredLimitsAreOneFindingThatNamesThemAll() throws IOException {
    assertThat(onlyFinding("-DUNDECLARED"))
        .contains(
            "routes as [memory-to-peripheral]",
            "word sizes as [2]",
            "channels as [8, 9, 10, 11]",
            "lengths as 2 to 100");
  }

  private String onlyFinding(String flag) throws IOException {
    List<String> messages =
        certify(flag).stream().flatMap(it -> it.findings().stream()).map(Finding::message).toList();
    assertThat(messages).hasSize(1);
    return messages.get(0);
  }

  private List<RuleResult> certify(String flag) throws IOException {
    String hal = "src/it/c-hal";
    Path elf =
        Gcc.build(
            folder.resolve("driver.elf"),
            List.of(
                flag,
                "-std=c11",
                "-g0",
                "-I" + hal,
                hal + "/hal/dma.c",
                hal + "/hal/stream.c",
                "tck/src/test/c/stream-driver.c"));
    return new Certifier(FirmwareSubject.load(elf), new Settings(1, 200))
        .checkAll(Profile.STREAM.rules(), it -> {});
  }

  @Test
  void rustDeclarationReachesTheKitWhole() {
    Path elf = FirmwareBuilds.elf("tck/src/test/rust", "--example", "stream");

    assertThat(new Certifier(FirmwareSubject.load(elf), new Settings(1, 1)).declarations().values())
        .singleElement()
        .satisfies(
            it ->
                assertThat(it)
                    .containsEntry("fences", "compiler")
                    .containsEntry("routes", List.of("peripheral-to-memory"))
                    .containsEntry("word-sizes", List.of("2", "4"))
                    .containsEntry("channels", List.of("3", "5", "6"))
                    .containsEntry("lengths", "16 to 512")
                    .containsEntry("fifos-left-to-caller", true));
  }

  @Test
  void rustRingAndDriversBehindStandardTraitsPass() {
    Path elf = FirmwareBuilds.elf("tck/src/test/rust", "--example", "traits");

    assertThat(
            new Certifier(FirmwareSubject.load(elf), new Settings(1, 500))
                .checkAll(List.of(Rule.values()), it -> {}))
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .allSatisfy(it -> assertThat(it.status()).as(it.message()).isEqualTo(Status.PASS))
        .extracting(it -> it.rule().id())
        .containsExactly(
            "STREAM-7",
            "SERIAL-1",
            "SERIAL-2",
            "SERIAL-3",
            "SERIAL-4",
            "SERIAL-5",
            "SERIAL-6",
            "SERIAL-8");
  }
}
