package io.github.dmatck.profiles.slice;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.stored.Baseline;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two defects under one rule and one check: the baseline of either must not accept the other. */
class SecondDefectTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"true, 'range \\w*\\.\\.=?\\w'", "false, '\\.\\. of'"})
  void baselineAcceptsItsOwnDefectOnAnySeedAndNotTheOther(boolean openEndFirst, String news) {
    RuleResult first = check(openEndFirst, !openEndFirst, 1, Baseline.NONE);
    Baseline baseline = Baseline.update(folder.resolve("known.txt"), List.of(first));

    for (int seed = 2; seed <= 4; seed++) {
      RuleResult same = check(openEndFirst, !openEndFirst, seed, baseline);
      assertThat(baseline.apply(same).status()).isEqualTo(Status.KNOWN_FAILURE);
      assertThat(baseline.problemsWith(same)).isEmpty();

      RuleResult both = baseline.apply(check(true, true, seed, baseline));
      assertThat(both.status()).isEqualTo(Status.FAIL);
      assertThat(both.message()).containsPattern(news);
    }
  }

  private static RuleResult check(
      boolean openEndEscapes, boolean boundEscapes, int seed, Baseline baseline) {
    Supplier<PlainSlice> slices =
        () ->
            new PlainSlice() {
              @Override
              long limit(boolean openEnd) {
                return (openEnd ? openEndEscapes : boundEscapes) ? rest() : window.length();
              }
            };
    return new Certifier(
            PlainSlice.subject("test", PlainSlice.EVERYTHING, slices),
            new Settings(seed, Settings.DEFAULT_TRIES))
        .knowing(baseline::lists)
        .check(Rule.SLICE_5);
  }
}
