package io.github.dmatck.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.input.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** Says what did the certifying. */
public final class Versions {
  private static final int DIGEST_DIGITS = 8;

  private Versions() {}

  /** Returns the kit's version, which the build takes from the POM. */
  public static String kit() {
    try (InputStream in = Versions.class.getResourceAsStream("version.txt")) {
      return new String(requireNonNull(in, "version.txt").readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a digest of what the rules demand, so that no change can keep the old version. */
  public static String rules() {
    return Sha256.of(
            Stream.of(Rule.values())
                .map(rule -> rule.id() + " " + rule.level().name() + " " + rule.statement() + "\n")
                .map(demand -> demand.getBytes(UTF_8))
                .toList())
        .substring(0, DIGEST_DIGITS);
  }
}
