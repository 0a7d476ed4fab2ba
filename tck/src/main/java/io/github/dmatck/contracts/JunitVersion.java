package io.github.dmatck.contracts;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** Refuses a JUnit that the kit is not tested with, where it might check nothing in silence. */
final class JunitVersion {
  private static final Pattern TOO_OLD = Pattern.compile("5\\.\\d\\..*");

  private JunitVersion() {}

  /** Takes the version of Jupiter's jar, which a repackaged one may not tell. */
  static void require(@Nullable String version) {
    if (version != null && TOO_OLD.matcher(version).matches()) {
      throw new ExtensionConfigurationException(
          "dma-tck needs JUnit 5.10 or later, and this is " + version + ". Upgrade junit-bom.");
    }
  }
}
