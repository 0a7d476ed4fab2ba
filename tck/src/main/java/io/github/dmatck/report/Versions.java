package io.github.dmatck.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.dmatck.rules.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Says what did the certifying. */
public final class Versions {
  private static final int DIGEST_BYTES = 4;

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
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (Rule rule : Rule.values()) {
        String demand = rule.id() + " " + rule.level().name() + " " + rule.statement() + "\n";
        digest.update(demand.getBytes(UTF_8));
      }
      return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
