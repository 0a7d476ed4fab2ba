package io.github.dmatck.spi;

import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The choices that the {@code stream} profile leaves to a HAL. Immutable.
 *
 * <p>Unless told otherwise, a HAL takes any two channels and any length, double-buffers words of 1,
 * 2 and 4 bytes in both directions, and offers every {@link Operation}.
 */
public final class StreamDeclaration {
  /** A job for two channels. */
  public enum Kind {
    DOUBLE_BUFFER,
    DUPLEX,
    /** The DMA fills a ring for ever, and the caller reads behind it. */
    RING,
    /** The driver copies its caller's words to or from buffers of its own, as audio drivers do. */
    SAMPLES
  }

  /** What only some drivers of samples have. */
  public enum SampleFeature {
    FLUSH,
    LOSS_REPORTS
  }

  private static final int LONGEST_BLOCK = 1024;

  private final Ownership ownership;
  private final Set<Kind> kinds;

  // Each is set only on a fresh copy.
  private Set<Operation> operations = Collections.unmodifiableSet(EnumSet.allOf(Operation.class));
  private List<ChannelPair> pairs = List.of();
  private boolean fifosLeftToCaller;
  private boolean endless;
  private OptionalInt filler = OptionalInt.empty();

  /** The limits that a stream has in common with a transfer. */
  private TransferDeclaration limits =
      TransferDeclaration.holding(Ownership.STATIC)
          .withRoutes(Route.MEMORY_TO_PERIPHERAL, Route.PERIPHERAL_TO_MEMORY);

  private @Nullable Fences fences;
  private int blockWords = 1;
  private String fifo = "";
  private Set<SampleFeature> sampleFeatures = Set.of();

  private StreamDeclaration(Ownership ownership, Set<Kind> kinds) {
    this.ownership = Objects.requireNonNull(ownership, "ownership");
    this.kinds = kinds;
  }

  private StreamDeclaration changed(Consumer<StreamDeclaration> change) {
    StreamDeclaration copy = new StreamDeclaration(ownership, kinds);
    copy.operations = operations;
    copy.pairs = pairs;
    copy.fifosLeftToCaller = fifosLeftToCaller;
    copy.endless = endless;
    copy.filler = filler;
    copy.limits = limits;
    copy.fences = fences;
    copy.blockWords = blockWords;
    copy.fifo = fifo;
    copy.sampleFeatures = sampleFeatures;
    change.accept(copy);
    for (ChannelPair pair : copy.pairs) {
      if (!copy.channels().containsAll(List.of(pair.first(), pair.second()))) {
        throw new IllegalArgumentException(
            "the pair "
                + pair.first()
                + "+"
                + pair.second()
                + " is not among the channels "
                + copy.channels());
      }
    }
    return copy;
  }

  /** Declares how the HAL holds buffers, which cannot be scoped, and the jobs that it does. */
  public static StreamDeclaration of(Ownership ownership, Kind first, Kind... others) {
    if (ownership == Ownership.SCOPED) {
      throw new IllegalArgumentException("a stream outlives its call, so it cannot be scoped");
    }
    return new StreamDeclaration(ownership, Collections.unmodifiableSet(EnumSet.of(first, others)));
  }

  /** Declares the kind of fence, without which STREAM-5 does not apply. */
  public StreamDeclaration with(Fences kind) {
    return changed(it -> it.fences = Objects.requireNonNull(kind, "fences"));
  }

  /** Declares that the HAL lacks an operation. */
  public StreamDeclaration without(Operation missing) {
    Set<Operation> left = EnumSet.complementOf(EnumSet.of(missing));
    left.retainAll(operations);
    return changed(it -> it.operations = Collections.unmodifiableSet(left));
  }

  /** Declares the only pairs of channels that the adapter takes; none means any. */
  public StreamDeclaration onlyOn(ChannelPair... only) {
    return changed(it -> it.pairs = List.of(only));
  }

  /** Declares the only word sizes, in bytes, that the adapter double-buffers. */
  public StreamDeclaration withWordSizes(int... only) {
    return changed(it -> it.limits = limits.withWordSizes(only));
  }

  /** Declares the only directions in which the HAL double-buffers. */
  public StreamDeclaration withRoutes(Route first, Route... others) {
    if (EnumSet.of(first, others).contains(Route.MEMORY_TO_MEMORY)) {
      throw new IllegalArgumentException("a stream has no route from memory to memory");
    }
    return changed(it -> it.limits = limits.withRoutes(first, others));
  }

  /** Declares the only channels that the HAL uses, of 0 to 11. Any two of them make a pair. */
  public StreamDeclaration withChannels(int... channels) {
    if (IntStream.of(channels).distinct().count() < 2) {
      throw new IllegalArgumentException(
          "a stream needs two channels, not " + Arrays.toString(channels));
    }
    return changed(it -> it.limits = limits.withChannels(channels));
  }

  /** Declares the lengths that the HAL takes for one buffer. */
  public StreamDeclaration withLengths(long leastWords, long mostWords) {
    return changed(it -> it.limits = limits.withLengths(leastWords, mostWords));
  }

  /**
   * Declares that the caller empties the SPI's FIFOs after an abort, as it must for a HAL that
   * knows only the data register. The kit then does so, and STREAM-8 does not apply.
   */
  public StreamDeclaration leavingFifosToCaller() {
    return changed(it -> it.fifosLeftToCaller = true);
  }

  /**
   * Declares that a handler or a control channel re-arms the double buffering, so that STREAM-6
   * applies. When the caller is late, the stream stalls or a call throws to report the loss.
   */
  public StreamDeclaration endless() {
    return changed(it -> it.endless = true);
  }

  /**
   * As {@link #endless}, for a stream that goes on between buffers: it sends this word, or drops
   * what it receives.
   */
  public StreamDeclaration withFiller(int word) {
    return endless().changed(it -> it.filler = OptionalInt.of(word));
  }

  /** Declares how many samples, of 1 to 1,024, the driver may hold back until it has them all. */
  public StreamDeclaration inBlocksOf(int words) {
    if (words < 1 || words > LONGEST_BLOCK) {
      throw new IllegalArgumentException(
          "a block has 1 to " + LONGEST_BLOCK + " words, not " + words);
    }
    return changed(it -> it.blockWords = words);
  }

  /**
   * Declares the only FIFO that samples go through, such as {@code PIO0_TX1}, and so their
   * direction.
   */
  public StreamDeclaration onFifo(String name) {
    if (!name.matches("PIO[01]_[TR]X[0-3]")) {
      throw new IllegalArgumentException(
          "a FIFO is named like PIO0_TX1 or PIO1_RX3, not '" + name + "'");
    }
    return withRoutes(name.contains("TX") ? Route.MEMORY_TO_PERIPHERAL : Route.PERIPHERAL_TO_MEMORY)
        .changed(it -> it.fifo = name);
  }

  /** Declares a feature of a driver of samples. */
  public StreamDeclaration offering(SampleFeature feature) {
    Set<SampleFeature> all = EnumSet.of(feature);
    all.addAll(sampleFeatures);
    return changed(it -> it.sampleFeatures = Collections.unmodifiableSet(all));
  }

  /** Returns the samples in a block. */
  public int blockWords() {
    return blockWords;
  }

  /** Returns the only FIFO that samples go through, or "" if the driver takes any. */
  public String fifo() {
    return fifo;
  }

  /** Returns what a driver of samples has besides. */
  public Set<SampleFeature> sampleFeatures() {
    return sampleFeatures;
  }

  /** Tells whether the double buffering is re-armed without the caller. */
  public boolean isEndless() {
    return endless;
  }

  /** Returns the word that an endless stream sends between buffers, if it goes on there. */
  public OptionalInt filler() {
    return filler;
  }

  /** Tells whether the caller empties the SPI's FIFOs after an abort. */
  public boolean leavesFifosToCaller() {
    return fifosLeftToCaller;
  }

  /** Returns the directions in which the HAL double-buffers. */
  public Set<Route> routes() {
    return limits.routes();
  }

  /** Returns the channels that the HAL uses. */
  public Set<Integer> channels() {
    return limits.channels();
  }

  /** Returns the least length of a buffer. */
  public long leastWords() {
    return limits.leastWords();
  }

  /** Returns the greatest length of a buffer. */
  public long mostWords() {
    return limits.mostWords();
  }

  /** Returns the kind of fence, if the HAL has declared one. */
  public Optional<Fences> fences() {
    return Optional.ofNullable(fences);
  }

  /** Returns how the HAL holds buffers. */
  public Ownership ownership() {
    return ownership;
  }

  /** Returns the jobs that the HAL does. */
  public Set<Kind> kinds() {
    return kinds;
  }

  /** Returns the optional operations that the HAL has. */
  public Set<Operation> operations() {
    return operations;
  }

  /** Returns the only pairs of channels that the adapter takes, or none if it takes any. */
  public List<ChannelPair> pairs() {
    return pairs;
  }

  /** Returns the word sizes that the adapter double-buffers. */
  public List<Integer> wordSizes() {
    return List.copyOf(limits.wordSizes());
  }
}
