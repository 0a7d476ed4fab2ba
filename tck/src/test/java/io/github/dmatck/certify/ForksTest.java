package io.github.dmatck.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.stored.Baseline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays forks in one JVM. The adoption check in CI has Surefire make real ones. */
class ForksTest {
  @TempDir Path out;
  @TempDir Path scratch;

  @Test
  void forksAddUpWithOneSeed() throws IOException {
    Forks first = join("09-00");
    end(first, Profile.SLICE, Status.PASS);
    Forks second = join("09-00");
    end(second, Profile.TRANSFER, Status.PASS);

    assertThat(badge()).contains("dma-tck (slice, transfer): conformant");
    assertThat(second.seed()).isEqualTo(first.seed());
  }

  @Test
  void failureOutlastsLaterForksButNotTheBuild() throws IOException {
    end(join("09-00"), Profile.TRANSFER, Status.FAIL);
    end(join("09-00"), Profile.TRANSFER, Status.PASS);
    assertThat(badge()).contains(": nonconformant");

    end(join("09-05"), Profile.SLICE, Status.PASS);
    assertThat(badge()).contains("dma-tck (slice): conformant");
  }

  @Test
  void forkThatNeverEndsLeavesTheVerdictPartial() throws IOException {
    join("09-00");
    end(join("09-00"), Profile.SLICE, Status.PASS);

    assertThat(badge()).contains(": partial");
  }

  @Test
  void forkWithAllTheClassesIsAlone() throws IOException {
    Files.writeString(scratch.resolve("settings"), "preferTestsFromInStream=false");
    String fork = "org.apache.maven.surefire.booter.ForkedBooter " + scratch + " 09-00-jvmRun1 ";

    assertThat(Forks.join(out, fork + "settings").areSeveral()).isFalse();
    assertThat(Forks.join(out, fork + "unreadable").areSeveral()).isTrue();
  }

  private Forks join(String start) throws IOException {
    Path folder = Files.createDirectories(scratch.resolve("my hal/surefire"));
    Files.writeString(folder.resolve("settings"), "forkTestSet=java.lang.Class|com.acme.Test");
    return Forks.join(
        out, "surefirebooter-1_3.jar " + folder + " " + start + "-jvmRun1 settings properties");
  }

  private void end(Forks fork, Profile profile, Status status) {
    Run run = new Run(new Settings(fork.seed(), 1000), new OutputFolder(out, "", notice -> {}));
    for (Rule rule : Rule.values()) {
      if (rule.profile() == profile || rule.profile() == Profile.STRUCTURE) {
        run.add(RuleResult.untried(rule, status, ""), Duration.ZERO, Revision.RP2040, List.of());
      }
    }
    Identity subject =
        new Identity(profile.label(), "00", Revision.RP2040, Map.of(profile.label(), Map.of()));
    run.finishTests(subject, true, Baseline.NONE, fork);
  }

  private String badge() throws IOException {
    return Files.readString(out.resolve("badge.svg"));
  }
}
