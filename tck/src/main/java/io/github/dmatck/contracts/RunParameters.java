package io.github.dmatck.contracts;

import io.github.dmatck.certify.Forks;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.stored.Baseline;
import io.github.dmatck.stored.UserPath;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The kit's JUnit configuration parameters. */
record RunParameters(ExtensionContext context) {
  private static final String SEED = "dmatck.seed";
  private static final String TRIES = "dmatck.tries";
  private static final String BASELINE = "dmatck.baseline";
  private static final String STRICT = "dmatck.strict";
  static final String OUT = "dmatck.out";

  /** Returns the system properties that ask for these settings. */
  static String asFlags(Settings settings) {
    return "-D" + SEED + "=" + settings.seed() + " -D" + TRIES + "=" + settings.tries();
  }

  long seed(Forks forks) {
    return number(SEED).orElseGet(() -> forks.seed());
  }

  int tries() {
    return Settings.checkedTries(TRIES, number(TRIES).orElse((long) Settings.DEFAULT_TRIES));
  }

  /** Tells whether a broken SHOULD rule fails its test. */
  boolean strict() {
    String value = text(STRICT).orElse("false");
    if (!value.equals("true") && !value.equals("false")) {
      throw new ExtensionConfigurationException(
          STRICT + " must be true or false, not '" + value + "'");
    }
    return value.equals("true");
  }

  Baseline baseline() {
    return text(BASELINE).map(UserPath::of).map(Baseline::read).orElse(Baseline.NONE);
  }

  /** Returns the folder for the run's files, or null for none. */
  @Nullable Path out() {
    String out =
        text(OUT).orElse(isUnderGradle() ? "build/dma-tck" : OutputFolder.DEFAULT.toString());
    return out.equals("none") ? null : UserPath.of(out);
  }

  private static boolean isUnderGradle() {
    return System.getProperty("org.gradle.test.worker") != null;
  }

  private Optional<Long> number(String name) {
    try {
      return text(name).map(Long::valueOf);
    } catch (NumberFormatException e) {
      throw new ExtensionConfigurationException(
          name + " must be a whole number, not '" + text(name).orElseThrow() + "'", e);
    }
  }

  private Optional<String> text(String name) {
    return context.getConfigurationParameter(name).map(String::strip).filter(it -> !it.isEmpty());
  }
}
