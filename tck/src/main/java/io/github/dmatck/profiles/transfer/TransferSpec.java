package io.github.dmatck.profiles.transfer;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.CallerDuty;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A transfer to ask for.
 *
 * @param channel the channel, or the next one after it that nothing is using
 * @param sameChannel whether to take the previous transfer's channel instead, busy or not
 * @param words the length, or the shorter of the two
 * @param surplus by how many words the destination is longer, or if negative the source
 * @param sourceSkew how many bytes past a word boundary a source in memory starts
 * @param destinationSkew the same for a destination
 */
public record TransferSpec(
    int channel,
    boolean sameChannel,
    Route route,
    int wordSize,
    int words,
    int surplus,
    int sourceSkew,
    int destinationSkew) {

  /** Which sides are memory. */
  public enum Route {
    MEMORY_TO_MEMORY,
    PORT_TO_MEMORY,
    MEMORY_TO_PORT,
    /** From an address that gives a bus error. */
    NOWHERE_TO_MEMORY,
    MEMORY_TO_NOWHERE;

    /** Returns what a subject must have declared. To it, a bad address is a peripheral's. */
    TransferDeclaration.Route declared() {
      return switch (this) {
        case MEMORY_TO_MEMORY -> TransferDeclaration.Route.MEMORY_TO_MEMORY;
        case PORT_TO_MEMORY, NOWHERE_TO_MEMORY -> TransferDeclaration.Route.PERIPHERAL_TO_MEMORY;
        case MEMORY_TO_PORT, MEMORY_TO_NOWHERE -> TransferDeclaration.Route.MEMORY_TO_PERIPHERAL;
      };
    }

    /** Returns those of some routes that a subject has declared. */
    static List<Route> of(TransferDeclaration subject, Route... routes) {
      return Stream.of(routes).filter(it -> subject.routes().contains(it.declared())).toList();
    }

    static List<Route> ordinary(TransferDeclaration subject) {
      return of(subject, MEMORY_TO_MEMORY, PORT_TO_MEMORY, MEMORY_TO_PORT);
    }

    static List<Route> faulting(TransferDeclaration subject) {
      return subject.errorReports() ? of(subject, NOWHERE_TO_MEMORY, MEMORY_TO_NOWHERE) : List.of();
    }
  }

  /** Refuses a transfer with two oddities, for which no rule says what is right. */
  public TransferSpec {
    Require.channel("channel", channel);
    Require.that(
        (wordSize >= 1 && wordSize <= 4) || wordSize == 8,
        "wordSize",
        wordSize,
        "it must be 1 to 4, or 8");
    Require.between("words", words, 0, TransferSpecs.LONGEST_ON_FREE_BUS);
    Require.between(
        "surplus", surplus, -TransferSpecs.LONGEST_SURPLUS, TransferSpecs.LONGEST_SURPLUS);
    Require.skew("sourceSkew", sourceSkew);
    Require.skew("destinationSkew", destinationSkew);
    boolean aligned =
        Integer.bitCount(wordSize) == 1
            && wordSize <= 4
            && (sourceSkew | destinationSkew) % wordSize == 0;
    boolean faults = route == Route.NOWHERE_TO_MEMORY || route == Route.MEMORY_TO_NOWHERE;
    Require.that(
        aligned || !faults,
        "wordSize",
        wordSize,
        "a bus error needs aligned words of 1, 2 or 4 bytes");
    Require.that(
        words > 0 || (aligned && !faults),
        "words",
        words,
        "a bus error or a bad word size or skew needs a word");
  }

  /** Returns an aligned transfer of equal lengths. */
  static TransferSpec plain(int channel, Route route, int wordSize, int words) {
    return new TransferSpec(channel, false, route, wordSize, words, 0, 0, 0);
  }

  /** Tells whether a subject with this declaration may be asked for it. */
  boolean fits(TransferDeclaration declared) {
    Set<CallerDuty> duties = declared.callerDuties();
    boolean length =
        words == 0
            ? !duties.contains(CallerDuty.COUNT_ABOVE_ZERO)
            : words >= declared.leastWords()
                && Math.max(sourceWords(), destinationWords()) <= declared.mostWords();
    return length
        && declared.routes().contains(route.declared())
        && (declared.wordSizes().contains(wordSize) || TransferSpecs.takesAnyWordSize(declared))
        && (isMovable() || !(declared.typedWords() || duties.contains(CallerDuty.ALIGNMENT)))
        && (!faults() || declared.errorReports())
        && (!isUnequal()
            || declared.unequalLengths() != TransferDeclaration.UnequalLengths.ONE_COUNT);
  }

  boolean faults() {
    return route == Route.NOWHERE_TO_MEMORY || route == Route.MEMORY_TO_NOWHERE;
  }

  boolean hasPort() {
    return route == Route.PORT_TO_MEMORY || route == Route.MEMORY_TO_PORT;
  }

  boolean isUnequal() {
    return sourceWords() != destinationWords();
  }

  /** Tells whether the chip can simply move it. */
  boolean isOrdinary() {
    return words > 0 && isMovable() && !faults();
  }

  boolean readsMemory() {
    return route != Route.PORT_TO_MEMORY && route != Route.NOWHERE_TO_MEMORY;
  }

  boolean writesMemory() {
    return route != Route.MEMORY_TO_PORT && route != Route.MEMORY_TO_NOWHERE;
  }

  int sourceWords() {
    return route == Route.MEMORY_TO_MEMORY ? words + Math.max(0, -surplus) : words;
  }

  int destinationWords() {
    return route == Route.MEMORY_TO_MEMORY ? words + Math.max(0, surplus) : words;
  }

  long bytesOfMemory() {
    long source = readsMemory() ? sourceWords() : 0;
    return (source + (writesMemory() ? destinationWords() : 0)) * wordSize;
  }

  /** Tells whether the chip has this word size, and both addresses are aligned to it. */
  boolean isMovable() {
    return (wordSize == 1 || wordSize == 2 || wordSize == 4)
        && (!readsMemory() || sourceSkew % wordSize == 0)
        && (!writesMemory() || destinationSkew % wordSize == 0);
  }
}
