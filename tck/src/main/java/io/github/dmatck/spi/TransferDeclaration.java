package io.github.dmatck.spi;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The choices that the {@code transfer} profile leaves to a HAL. Immutable.
 *
 * <p>Unless told otherwise, a HAL is polled, reports no errors, has fence instructions, moves the
 * shorter of two unequal buffers, takes any route, channel, length, word size and address, and
 * offers every {@link Operation} and no {@link Feature}.
 */
public final class TransferDeclaration {
  /** What orders a HAL's memory accesses against the DMA's. */
  public enum Fences {
    /** DMB or DSB; the port's fence in Java. */
    INSTRUCTION,
    /** A compiler barrier, which leaves no instruction. */
    COMPILER
  }

  /** What a HAL does with a source and a destination of different lengths. */
  public enum UnequalLengths {
    /** It moves as many words as the shorter holds. */
    SHORTER_COUNTS,
    /** It refuses the call. */
    REFUSED,
    /** Its API takes one count, so the kit always gives equal lengths. */
    ONE_COUNT
  }

  /** How a HAL tells its caller that a transfer is over. */
  public enum Completion {
    /** The caller asks, or blocks. */
    POLLED,
    /**
     * Its interrupt handler also calls {@link TransferRequest#signal}, once for each completion.
     */
    CALLBACK,
    /**
     * {@link TransferHandle#isDone} polls a future, and {@link TransferRequest#signal} is its
     * waker. After the first poll the kit polls only when woken, and calls {@link
     * TransferHandle#await} only once a poll has said true.
     */
    FUTURE
  }

  /** A method of {@link TransferHandle} that a HAL may lack. */
  public enum Operation {
    IS_DONE,
    ABORT,
    CLOSE
  }

  /** Where a transfer's words come from and go to. */
  public enum Route {
    MEMORY_TO_MEMORY,
    MEMORY_TO_PERIPHERAL,
    PERIPHERAL_TO_MEMORY
  }

  /**
   * A way in which a HAL differs from one that starts and waits on the channel that it is given.
   */
  public enum Feature {
    /** A channel comes from {@link TransferSubject#claim} before its first use. */
    CLAIM,
    /** A channel can be given up with {@link TransferSubject#release}. */
    RELEASE,
    /**
     * Each start picks a channel by itself, which the kit learns from the bus. {@link
     * TransferRequest#channel} then only tells transfers apart.
     */
    OWN_CHANNELS,
    /**
     * It cannot wait. The kit sleeps until the callback or, with none, polls {@link
     * TransferHandle#isDone}. {@link TransferHandle#await} then only collects the result.
     */
    NO_WAIT,
    /**
     * {@link TransferHandle#abort} only asks for the stop. The transfer then ends as any other: by
     * {@link TransferHandle#await}, which gives the buffers back.
     */
    LATE_STOP,
    /** It has {@link TransferHandle#progress}. */
    PROGRESS
  }

  /** What a raw API may demand of its caller. */
  public enum CallerDuty {
    /** To start nothing on a busy channel: XFER-14. */
    IDLE_CHANNEL,
    /** To pass only word sizes and alignments that the chip can move: XFER-15. */
    ALIGNMENT,
    /** To pass no count of 0: XFER-12. */
    COUNT_ABOVE_ZERO
  }

  private static final int CHANNELS = 12;
  private static final long MOST_WORDS = 0xFFFF_FFFFL;

  /** Changed only before the declaration that holds it is made. */
  private static final class Choices implements Cloneable {
    Set<Ownership> ownerships = Set.of();
    Fences fences = Fences.INSTRUCTION;
    UnequalLengths unequalLengths = UnequalLengths.SHORTER_COUNTS;
    Set<Operation> operations = sorted(Stream.of(Operation.values()));
    Completion completion = Completion.POLLED;
    boolean typedWords;
    boolean errorReports;
    Set<Route> routes = sorted(Stream.of(Route.values()));
    Set<Integer> wordSizes = sorted(Stream.of(1, 2, 4));
    Set<Integer> channels = sorted(IntStream.range(0, CHANNELS).boxed());
    long leastWords = 1;
    long mostWords = MOST_WORDS;
    Set<Feature> features = Set.of();
    Set<CallerDuty> callerDuties = Set.of();

    @Override
    protected Choices clone() {
      try {
        return (Choices) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Choices choices;

  private TransferDeclaration(Choices earlier, Consumer<Choices> change) {
    choices = earlier.clone();
    change.accept(choices);
  }

  /** Declares the ways in which the HAL holds buffers. */
  public static TransferDeclaration holding(Ownership first, Ownership... others) {
    return new TransferDeclaration(
        new Choices(), it -> it.ownerships = sorted(EnumSet.of(first, others).stream()));
  }

  /** Declares the kind of fence. */
  public TransferDeclaration with(Fences kind) {
    return change(it -> it.fences = Objects.requireNonNull(kind, "fences"));
  }

  /** Declares what happens with unequal lengths. */
  public TransferDeclaration with(UnequalLengths policy) {
    return change(it -> it.unequalLengths = Objects.requireNonNull(policy, "unequalLengths"));
  }

  /** Declares how completions are delivered. */
  public TransferDeclaration with(Completion way) {
    return change(it -> it.completion = Objects.requireNonNull(way, "completion"));
  }

  /** Declares one more feature. */
  public TransferDeclaration offering(Feature feature) {
    return change(
        it -> it.features = sorted(Stream.concat(it.features.stream(), Stream.of(feature))));
  }

  /** Declares that the HAL lacks an operation. */
  public TransferDeclaration without(Operation missing) {
    return change(it -> it.operations = sorted(it.operations.stream().filter(op -> op != missing)));
  }

  /** Declares that the HAL's types can express neither a bad word size nor a misaligned buffer. */
  public TransferDeclaration withTypedWords() {
    return change(it -> it.typedWords = true);
  }

  /**
   * Declares that after a bus error the HAL throws, at the latest from {@code await}, or calls
   * {@link TransferRequest#signalFailure}.
   */
  public TransferDeclaration withErrorReports() {
    return change(it -> it.errorReports = true);
  }

  /** Declares the only routes that the HAL has. */
  public TransferDeclaration withRoutes(Route first, Route... others) {
    return change(it -> it.routes = sorted(EnumSet.of(first, others).stream()));
  }

  /** Declares the only word sizes that the HAL moves, of 1, 2 and 4 bytes. */
  public TransferDeclaration withWordSizes(int... bytes) {
    return change(it -> it.wordSizes = among(new Choices().wordSizes, "word sizes", bytes));
  }

  /** Declares the only channels that the HAL uses, of 0 to 11. */
  public TransferDeclaration withChannels(int... channels) {
    return change(it -> it.channels = among(new Choices().channels, "channels", channels));
  }

  /** Declares the lengths that the HAL takes. It is still asked for an empty transfer. */
  public TransferDeclaration withLengths(long leastWords, long mostWords) {
    if (leastWords < 0 || mostWords < Math.max(1, leastWords) || mostWords > MOST_WORDS) {
      throw new IllegalArgumentException(
          "the lengths " + leastWords + " to " + mostWords + " admit no transfer of the chip's");
    }
    return change(
        it -> {
          it.leastWords = Math.max(1, leastWords);
          it.mostWords = mostWords;
        });
  }

  /**
   * Declares duties that a raw API's documentation puts on its caller. Their rules do not apply,
   * and the certificate says that it is narrower.
   */
  public TransferDeclaration leavingToCaller(CallerDuty first, CallerDuty... others) {
    Stream<CallerDuty> added = EnumSet.of(first, others).stream();
    return change(it -> it.callerDuties = sorted(Stream.concat(it.callerDuties.stream(), added)));
  }

  /** Returns how completions are delivered. */
  public Completion completion() {
    return choices.completion;
  }

  /** Tells whether the HAL reports bus errors. */
  public boolean errorReports() {
    return choices.errorReports;
  }

  /** Returns the ways in which the HAL holds buffers. */
  public Set<Ownership> ownerships() {
    return choices.ownerships;
  }

  /** Returns the kind of fence. */
  public Fences fences() {
    return choices.fences;
  }

  /** Returns what happens with unequal lengths. */
  public UnequalLengths unequalLengths() {
    return choices.unequalLengths;
  }

  /** Returns the optional operations that the HAL has. */
  public Set<Operation> operations() {
    return choices.operations;
  }

  /** Tells whether bad word sizes and alignments are refused at compile time. */
  public boolean typedWords() {
    return choices.typedWords;
  }

  /** Returns the routes that the HAL has. */
  public Set<Route> routes() {
    return choices.routes;
  }

  /** Returns the word sizes that it moves, in bytes. */
  public Set<Integer> wordSizes() {
    return choices.wordSizes;
  }

  /** Returns the channels that it uses. */
  public Set<Integer> channels() {
    return choices.channels;
  }

  /** Returns the least length of a transfer that is not empty. */
  public long leastWords() {
    return choices.leastWords;
  }

  /** Returns the greatest length of a transfer. */
  public long mostWords() {
    return choices.mostWords;
  }

  /** Returns the features that it offers. */
  public Set<Feature> features() {
    return choices.features;
  }

  /** Returns what it leaves to its caller. */
  public Set<CallerDuty> callerDuties() {
    return choices.callerDuties;
  }

  private TransferDeclaration change(Consumer<Choices> change) {
    return new TransferDeclaration(choices, change);
  }

  private static Set<Integer> among(Set<Integer> possible, String name, int... chosen) {
    Set<Integer> set = sorted(IntStream.of(chosen).boxed());
    if (set.isEmpty() || !possible.containsAll(set)) {
      throw new IllegalArgumentException(
          "the " + name + " " + set + " must be some of " + possible);
    }
    return set;
  }

  private static <T extends Comparable<T>> Set<T> sorted(Stream<T> elements) {
    return Collections.unmodifiableSet(new LinkedHashSet<>(elements.sorted().toList()));
  }
}
