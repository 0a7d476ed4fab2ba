package io.github.dmatck.contracts;

import io.github.dmatck.engine.Settings;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The seed and the tries of a JUnit run, from its configuration parameters. */
final class RunSettings {
  private static final String SEED = "dmatck.seed";
  private static final String TRIES = "dmatck.tries";

  private RunSettings() {}

  /** Returns the same for each test of a run, so that one seed repeats all of it. */
  static Settings of(ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.create(RunSettings.class))
        .getOrComputeIfAbsent(Settings.class, key -> read(context), Settings.class);
  }

  /** Returns the system properties that ask for these settings. */
  static String asFlags(Settings settings) {
    return "-D" + SEED + "=" + settings.seed() + " -D" + TRIES + "=" + settings.tries();
  }

  private static Settings read(ExtensionContext context) {
    long seed =
        number(context, SEED)
            .orElseGet(() -> ThreadLocalRandom.current().nextLong(Integer.MAX_VALUE));
    long tries = number(context, TRIES).orElse((long) Settings.DEFAULT_TRIES);
    if (tries < 1 || tries > Integer.MAX_VALUE) {
      throw new ExtensionConfigurationException(
          TRIES + " must be 1 to " + Integer.MAX_VALUE + ", not " + tries);
    }
    return new Settings(seed, (int) tries);
  }

  private static Optional<Long> number(ExtensionContext context, String name) {
    Optional<String> text = context.getConfigurationParameter(name);
    try {
      return text.map(String::strip).map(Long::valueOf);
    } catch (NumberFormatException e) {
      throw new ExtensionConfigurationException(
          name + " must be a whole number, not '" + text.orElseThrow() + "'", e);
    }
  }
}
