package io.github.dmatck.launcher;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;

/**
 * Keeps jqwik's engine, which comes with the kit, from writing {@code .jqwik-database} into an
 * adopter's project. An adopter's own setting stands, and so does a database that is there already.
 */
public final class JqwikDatabase implements LauncherDiscoveryListener {
  private static final String SETTING = "jqwik.database";

  @Override
  public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
    if (request.getConfigurationParameters().get(SETTING).isEmpty()
        && !Files.exists(Path.of(".jqwik-database"))) {
      // Without a folder of Maven's or Gradle's,  an empty name turns the database off.
      System.setProperty(
          SETTING,
          Stream.of("target", "build")
              .filter(it -> Files.isDirectory(Path.of(it)))
              .map(it -> it + "/jqwik-database")
              .findFirst()
              .orElse(""));
    }
  }
}
