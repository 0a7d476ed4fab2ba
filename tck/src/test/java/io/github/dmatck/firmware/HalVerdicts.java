package io.github.dmatck.firmware;

import io.github.dmatck.Seeds;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.nio.file.Path;
import java.util.List;

/** A published HAL's results for one profile, with seed 1 and the default tries. */
record HalVerdicts(List<RuleResult> results) {
  static final String BUILDS = "io.github.dmatck.firmware.HalVerdicts#builds";

  /** Sweeps of unoptimised code take minutes, so only {@code src/bin/soak} makes them. */
  static List<Boolean> builds() {
    return Seeds.SOAKS ? List.of(true, false) : List.of(true);
  }

  /** Builds a project in {@code src/it} with its own release profile, or unoptimised. */
  static HalVerdicts of(String project, boolean optimised, Profile profile) {
    String folder = "src/it/" + project;
    Path elf =
        optimised ? FirmwareBuilds.elf(folder) : FirmwareBuilds.elf(folder, "--opt-level", "0");
    return new HalVerdicts(
        new Certifier(FirmwareSubject.load(elf), new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(profile.rules(), result -> {}));
  }

  RuleResult on(Rule rule) {
    return results.stream().filter(result -> result.rule() == rule).findAny().orElseThrow();
  }

  List<String> idsWith(Status status) {
    return results.stream()
        .filter(result -> result.status() == status)
        .map(result -> result.rule().id())
        .toList();
  }
}
