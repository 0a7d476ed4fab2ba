package io.github.dmatck.properties;

import io.github.dmatck.spi.TransferDeclaration.Route;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Collects the declarations that would end a subject's refusals, by asking which choices it takes.
 */
public final class RefusalAdvice {
  private final List<String> limits = new ArrayList<>();

  /** Notes the choices that it takes, unless that is all. {@code how} names the declaration. */
  public <T> void only(
      String what,
      String how,
      Collection<T> choices,
      Predicate<T> takes,
      Function<T, String> label) {
    List<String> taken = choices.stream().filter(takes).map(label).toList();
    if (taken.size() < choices.size()) {
      limits.add(what + " as " + taken + " (" + how + ")");
    }
  }

  public <T> void routes(Collection<T> routes, Predicate<T> takes, Function<T, Route> declared) {
    only(
        "routes",
        "withRoutes, with_routes or .routes",
        routes,
        takes,
        declared.andThen(Labels::of));
  }

  public void wordSizes(Collection<Integer> sizes, Predicate<Integer> takes) {
    only(
        "word sizes",
        "withWordSizes, with_word_sizes or .word_sizes",
        sizes,
        takes,
        String::valueOf);
  }

  public void channels(Collection<Integer> channels, Predicate<Integer> takes) {
    only("channels", "withChannels, with_channels or .channels", channels, takes, String::valueOf);
  }

  /** Searches from a length that it takes to the shortest and the longest that the kit asks for. */
  public void lengths(int shortest, int taken, int longest, long declaredMost, IntPredicate takes) {
    int least = lastTaken(taken, shortest, takes);
    int most = lastTaken(taken, longest, takes);
    if (least != shortest || most != longest) {
      String range = least + " to " + (most == longest ? declaredMost : most);
      limits.add(
          "lengths as "
              + range
              + " words (withLengths, with_lengths or .least_words and .most_words)");
    }
  }

  /** Returns what to declare, or nothing if it took every choice. */
  public String sentences() {
    return limits.isEmpty()
        ? ""
        : "It refuses a whole class of requests. If that is meant, declare its "
            + String.join(", and its ", limits);
  }

  /** Bisects between a length that it takes and a bound on either side. */
  private static int lastTaken(int taken, int bound, IntPredicate takes) {
    if (takes.test(bound)) {
      return bound;
    }
    int good = taken;
    int bad = bound;
    while (Math.abs(bad - good) > 1) {
      int middle = (good + bad) / 2;
      if (takes.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }
}
