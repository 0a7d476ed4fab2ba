package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.result.RuleResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each subject is the correct HAL in C, with one function replaced by the linker. */
@Tag("firmware")
class FirmwareDefectsTest {
  private static final String HAL = "src/it/c-hal";

  @TempDir static Path folder;

  static List<Defect> defects() throws IOException {
    return List.of(
        defect("length-in-bytes", "buffer_init", "but was made from", Rule.BUF_1),
        defect("bounds-not-limited-to-window", "slice_clamp", "outside", Rule.SLICE_5),
        defect("release-counts-words", "lease_lend", "no release fence", Rule.LEASE_2),
        defect("abort-trusts-chan-abort", "dma_abort", "after abort returned", Rule.XFER_7),
        defect("length-survives-process", "share_size", "whose process is dead", Rule.PROC_5),
        defect("share-outlives-process", "share_write", "mut_enter ran the closure", Rule.PROC_6));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("defects")
  void isCaughtOnEverySeedAndFailsNoUnrelatedRule(Defect defect) {
    defect.assertCaught();
    defect.assertIsTheOnlyFinding();
  }

  @Test
  void cutThatMakesNoBusEventStillNamesItsLine() throws IOException {
    Defect defect = defect("bounds-not-limited-to-window", "slice_clamp", "outside", Rule.SLICE_5);
    RuleResult result = new Certifier(defect.subject(), new Settings(1, 200)).check(Rule.SLICE_5);

    assertThat(FindingText.inFull(result)).containsPattern("accepted +\\S+window\\.c:\\d+");
  }

  private static Defect defect(String file, String replaced, String message, Rule rule)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-std=c11",
                "-I" + HAL,
                "-Wl,--wrap=" + replaced,
                "tck/src/test/c/broken/" + file + ".c",
                HAL + "/adapter/" + rule.profile().label() + ".c",
                HAL + "/adapter/panic.c"));
    for (String part : List.of("buffer", "dma", "lease", "share", "slice")) {
      arguments.add(HAL + "/hal/" + part + ".c");
    }
    Path elf = Gcc.build(folder.resolve(file + ".elf"), arguments);
    return new Defect(FirmwareSubject.load(elf), rule, message);
  }
}
