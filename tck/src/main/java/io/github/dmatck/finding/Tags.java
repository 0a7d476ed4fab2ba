package io.github.dmatck.finding;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.hardware.sim.Reading;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names a finding among those of its rule. Baselines store the names, so none may depend on the
 * seed, on a line number or on a message's wording.
 */
public final class Tags {
  /** What a rule's main check finds. Its other checks have names of their own. */
  public static final String MAIN = "main";

  /** All the wrong refusals that one declaration would end. */
  public static final String REFUSALS = "refusals";

  public static final String UNJUDGED = "unjudged";
  public static final String UNREACHED = "unreached";
  public static final String UNREPEATABLE = "unrepeatable";

  private static final String CRASH = "crash-";
  private static final Pattern FACTS =
      Pattern.compile("H\\d++(?:\\+H\\d++)*+", Pattern.CASE_INSENSITIVE);

  /** A folder, a line, or the number that a compiler gives to a lambda. */
  private static final Pattern UNSTABLE = Pattern.compile("^.*[/\\\\]|[:$]\\d+");

  private static final Pattern JAVA_FILE = Pattern.compile("\\((\\w++)\\.java:");

  private Tags() {}

  /** Takes a check's name and its aspect, either of which may be empty. */
  public static String ofCheck(String check, String aspect) {
    String name = check.isEmpty() || aspect.isEmpty() ? check + aspect : check + "." + aspect;
    return name.isEmpty() ? MAIN : name.replaceAll("[^\\w.]+", "-");
  }

  /** Returns the tag of a finding that shows in several ways. */
  public static String join(Stream<String> parts) {
    return parts.distinct().sorted().collect(joining("+"));
  }

  public static List<String> partsOf(String tag) {
    return List.of(tag.split("\\+", -1));
  }

  /** Tells whether several findings of a rule may have this tag. */
  public static boolean namesCrash(String tag) {
    return tag.startsWith(CRASH);
  }

  /** Takes where an exception or a panic came from. */
  public static String ofCrash(String place) {
    return ofCheck(CRASH + UNSTABLE.matcher(place).replaceAll(""), "");
  }

  /** Takes a sentence that ends with a place in the source, and keeps the file's name. */
  public static String ofBreachInJava(String sentence) {
    return JAVA_FILE
        .matcher(sentence)
        .results()
        .reduce((first, last) -> last)
        .map(file -> "in-" + file.group(1))
        .orElse(MAIN);
  }

  /** Takes the readings that a breach rests on. */
  public static String ofGuesses(Set<Reading> grounds) {
    return join(grounds.stream().map(it -> it.unknown().fact()));
  }

  /** Tells whether the tag is that of a breach which rests on a guess. */
  public static boolean namesGuess(String tag) {
    return FACTS.matcher(tag).matches();
  }

  /** Tells whether the tag is that of a certain breach. */
  public static boolean namesFailure(String tag) {
    return !namesGuess(tag)
        && Stream.of(UNJUDGED, UNREACHED, UNREPEATABLE)
            .noneMatch(tag.toLowerCase(Locale.ROOT)::startsWith);
  }
}
