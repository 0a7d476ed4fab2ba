package io.github.dmatck.profiles;

import io.github.dmatck.finding.Words;
import io.github.dmatck.spi.TransferDeclaration.Route;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Finds which classes of request a subject refuses, by changing one thing at a time, and collects
 * the declarations that would end those refusals.
 *
 * @param <C> a channel, or the channels that one request takes
 */
public final class RefusalProbe<C> {
  /** What a subject is asked for. */
  public record Request<C>(C channels, Route route, int wordSize, int words) {}

  /**
   * The lengths to ask for.
   *
   * @param first those among which to look for a request that it takes
   * @param declaredMost the most that it has declared, which may be more than the kit can ask for
   */
  public record Bounds(List<Integer> first, int shortest, int longest, long declaredMost) {}

  private final Collection<C> channels;
  private final List<Route> routes;
  private final Collection<Integer> wordSizes;
  private final Bounds lengths;
  private final List<String> limits = new ArrayList<>();

  /** Takes the choices that the subject has declared. */
  public RefusalProbe(
      Collection<C> channels, List<Route> routes, Collection<Integer> wordSizes, Bounds lengths) {
    this.channels = channels;
    this.routes = routes;
    this.wordSizes = wordSizes;
    this.lengths = lengths;
  }

  /** Returns the first request that the subject takes, if it takes any. */
  public Optional<Request<C>> firstTaken(Predicate<Request<C>> takes) {
    List<Request<C>> all = new ArrayList<>();
    for (int words : lengths.first()) {
      for (C on : channels) {
        for (Route route : routes) {
          wordSizes.forEach(size -> all.add(new Request<>(on, route, size, words)));
        }
      }
    }
    return all.stream().filter(takes).findFirst();
  }

  /**
   * Returns what to declare, or nothing if no declaration describes its refusals.
   *
   * @param onChannels is given the channels that it takes, to note how they are declared
   */
  public String advice(Predicate<Request<C>> takes, Consumer<List<C>> onChannels) {
    Request<C> taken = firstTaken(takes).orElse(null);
    if (taken == null) {
      return "";
    }
    C on = taken.channels();
    Route route = taken.route();
    int size = taken.wordSize();
    int words = taken.words();
    only(
        "routes",
        "withRoutes, with_routes or .routes",
        routes,
        it -> takes.test(new Request<>(on, it, size, words)),
        Words::label);
    only(
        "word sizes",
        "withWordSizes, with_word_sizes or .word_sizes",
        wordSizes,
        it -> takes.test(new Request<>(on, route, it, words)),
        String::valueOf);
    onChannels.accept(
        channels.stream().filter(it -> takes.test(new Request<>(it, route, size, words))).toList());
    onlyLengths(words, it -> takes.test(new Request<>(on, route, size, it)));
    return limits.isEmpty()
        ? ""
        : "It refuses a whole class of requests. If that is meant, declare its "
            + String.join(", and its ", limits);
  }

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

  /** As {@link #only}, for single channels. */
  public void onlyChannels(Collection<Integer> declared, List<Integer> taken) {
    only(
        "channels",
        "withChannels, with_channels or .channels",
        declared,
        taken::contains,
        String::valueOf);
  }

  /** Searches from a length that it takes to the shortest and the longest that the kit asks for. */
  private void onlyLengths(int taken, IntPredicate takes) {
    int least = lastTaken(taken, lengths.shortest(), takes);
    int most = lastTaken(taken, lengths.longest(), takes);
    if (least != lengths.shortest() || most != lengths.longest()) {
      String range = least + " to " + (most == lengths.longest() ? lengths.declaredMost() : most);
      limits.add(
          "lengths as "
              + range
              + " words (withLengths, with_lengths or .least_words and .most_words)");
    }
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
