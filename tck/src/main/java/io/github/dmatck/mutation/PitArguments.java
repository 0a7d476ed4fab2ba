package io.github.dmatck.mutation;

import io.github.dmatck.input.UnusableInputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What {@link PitScore} is told, each as NAME=VALUE.
 *
 * @param target the build folder, which holds pit-reports and dma-tck
 * @param seed the one that PIT's runs were given, which its report does not say; so too the tries
 * @param threshold the percentage of kills below which the build fails
 */
record PitArguments(Path target, Path sources, long seed, int tries, int threshold) {
  private static final List<String> NAMES =
      List.of("target", "sources", "seed", "tries", "threshold");

  /** Maven's layout, and the settings of the manual's pom. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "target",
          "target",
          "sources",
          "src/main/java",
          "seed",
          "1",
          "tries",
          "100",
          "threshold",
          "0");

  /** Returns the build folder, whatever is wrong with the other arguments. */
  static Optional<Path> target(String... arguments) {
    String name = "target=";
    return Stream.of(arguments)
        .filter(it -> it.startsWith(name))
        .map(it -> it.substring(name.length()))
        .reduce((earlier, later) -> later)
        .or(() -> Optional.ofNullable(DEFAULTS.get("target")))
        .filter(it -> !it.isBlank())
        .map(Path::of);
  }

  static PitArguments parse(String... arguments) {
    Map<String, String> given = new HashMap<>(DEFAULTS);
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      if (parts.length < 2 || !NAMES.contains(parts[0])) {
        throw new UnusableInputException(
            "'" + argument + "' is not NAME=VALUE with one of the names " + NAMES);
      }
      given.put(parts[0], parts[1]);
    }
    return new PitArguments(
        Path.of(text(given, "target")),
        Path.of(text(given, "sources")),
        number(given, "seed", Long.MIN_VALUE, Long.MAX_VALUE),
        (int) number(given, "tries", 1, Integer.MAX_VALUE),
        (int) number(given, "threshold", 0, 100));
  }

  private static String text(Map<String, String> given, String name) {
    String value = given.getOrDefault(name, "");
    if (value.isBlank()) {
      throw new UnusableInputException("the argument " + name + "=VALUE is missing");
    }
    return value;
  }

  private static long number(Map<String, String> given, String name, long least, long most) {
    String text = text(given, name);
    long value;
    try {
      value = Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new UnusableInputException(name + " must be a whole number, not '" + text + "'");
    }
    if (value < least || value > most) {
      throw new UnusableInputException(
          name + " must be " + least + " to " + most + ", not " + value);
    }
    return value;
  }
}
