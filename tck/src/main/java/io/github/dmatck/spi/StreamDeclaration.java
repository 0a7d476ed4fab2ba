package io.github.dmatck.spi;

import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The choices that the {@code stream} profile leaves to a HAL. Immutable.
 *
 * <p>Unless told otherwise, a HAL takes any two channels, double-buffers words of 1, 2 and 4 bytes,
 * and offers every {@link Operation}.
 */
public final class StreamDeclaration {
  /** A job for two channels. */
  public enum Kind {
    DOUBLE_BUFFER,
    DUPLEX
  }

  private static final List<Integer> WORD_SIZES = List.of(1, 2, 4);

  private final Ownership ownership;
  private final Set<Kind> kinds;

  // Each is set only on a fresh copy.
  private Set<Operation> operations = Collections.unmodifiableSet(EnumSet.allOf(Operation.class));
  private List<ChannelPair> pairs = List.of();
  private List<Integer> wordSizes = WORD_SIZES;
  private @Nullable Fences fences;

  private StreamDeclaration(Ownership ownership, Set<Kind> kinds) {
    this.ownership = Objects.requireNonNull(ownership, "ownership");
    this.kinds = kinds;
  }

  private StreamDeclaration changed(Consumer<StreamDeclaration> change) {
    StreamDeclaration copy = new StreamDeclaration(ownership, kinds);
    copy.operations = operations;
    copy.pairs = pairs;
    copy.wordSizes = wordSizes;
    copy.fences = fences;
    change.accept(copy);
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
    List<Integer> sizes = IntStream.of(only).sorted().distinct().boxed().toList();
    if (sizes.isEmpty() || !WORD_SIZES.containsAll(sizes)) {
      throw new IllegalArgumentException("word sizes are some of 1, 2 and 4, not " + sizes);
    }
    return changed(it -> it.wordSizes = sizes);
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
    return wordSizes;
  }
}
