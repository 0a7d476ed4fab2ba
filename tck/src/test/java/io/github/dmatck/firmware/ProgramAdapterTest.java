package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An adapter with its own start-up, linker script, handlers and stack. */
@Tag("firmware")
class ProgramAdapterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-O2", "-DSTATIC_KIB=180", "-DHEAP_SECTION"})
  void passesEveryProfileInWhateverMemoryItLeaves(String flag) throws IOException {
    FirmwareSubject subject = FirmwareSubject.load(build(flag));

    List<RuleResult> results =
        new Certifier(subject, new Settings(1, 200)).checkAll(List.of(Rule.values()), it -> {});

    assertThat(results)
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .allSatisfy(
            it -> assertThat(it.status()).as(it.rule() + it.message()).isEqualTo(Status.PASS))
        .extracting(it -> it.rule().profile())
        .hasSameElementsAs(EnumSet.complementOf(EnumSet.of(Profile.STRUCTURE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-DSTATIC_KIB=220 | in one piece. Cut its statics until 64 are free",
        "-DBEFORE_SERVING=while(!ticks){} | has not called the kit after 10 simulated seconds"
            + " (at c/program.c:",
        "-DBEFORE_SERVING=REGISTER(0x1400000Cu)=1 | needs the XIP cache",
        "-DBEFORE_SERVING=if(!ticks)dma_tck_panic(\"early\",\"a.c\",1) | panicked: early"
      })
  void startUpThatDoesNotGetThereIsRefusedWithItsCause(String flag, String cause)
      throws IOException {
    Path elf = build(flag);

    assertThatThrownBy(() -> FirmwareSubject.load(elf))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(cause);
  }

  private Path build(String flag) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                flag,
                "-Wno-pedantic",
                "--specs=nano.specs",
                "-Isrc/it/c-hal",
                "tck/src/test/c/program.c",
                "src/it/programs/c/board/board.c"));
    for (String part : List.of("hal", "adapter")) {
      try (Stream<Path> files = Files.list(Gcc.ROOT.resolve("src/it/c-hal/" + part))) {
        files
            .map(Path::toString)
            .filter(it -> it.endsWith(".c") && !it.endsWith("adapter.c"))
            .forEach(arguments::add);
      }
    }
    return Gcc.build(folder.resolve("program.elf"), "src/it/programs/c/board/flash.ld", arguments);
  }
}
