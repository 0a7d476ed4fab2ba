package io.github.dmatck.finding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;

/** The rules' texts, from {@code PROFILE.properties} under keys such as {@code XFER-7.cure}. */
final class Wording {
  private static final Properties TEXTS = load();

  private Wording() {}

  static String of(Rule rule, String part) {
    String key = rule.id() + "." + part;
    return requireNonNull(TEXTS.getProperty(key), () -> "the catalogue lacks " + key);
  }

  static Optional<String> find(Rule rule, String part) {
    return Optional.ofNullable(TEXTS.getProperty(rule.id() + "." + part));
  }

  private static Properties load() {
    Properties texts = new Properties();
    for (Profile profile : Profile.values()) {
      String file = profile.label() + ".properties";
      try (InputStream in = requireNonNull(Wording.class.getResourceAsStream(file), file)) {
        texts.load(new InputStreamReader(in, UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return texts;
  }
}
