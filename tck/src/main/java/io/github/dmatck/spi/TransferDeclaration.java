package io.github.dmatck.spi;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * The choices that the {@code transfer} profile leaves to a HAL. Immutable.
 *
 * <p>Unless told otherwise, a HAL is polled, reports no errors, has fence instructions, moves the
 * shorter of two unequal buffers, takes any word size and address, and offers every {@link
 * Operation}.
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

  private final Set<Ownership> ownerships;
  private final Fences fences;
  private final UnequalLengths unequalLengths;
  private final Set<Operation> operations;
  private final boolean typedWords;
  private final Completion completion;
  private final boolean errorReports;

  private TransferDeclaration(
      Set<Ownership> ownerships,
      Fences fences,
      UnequalLengths unequalLengths,
      Set<Operation> operations,
      boolean typedWords,
      Completion completion,
      boolean errorReports) {
    this.ownerships = Collections.unmodifiableSet(ownerships);
    this.fences = Objects.requireNonNull(fences, "fences");
    this.unequalLengths = Objects.requireNonNull(unequalLengths, "unequalLengths");
    this.operations = Collections.unmodifiableSet(operations);
    this.typedWords = typedWords;
    this.completion = Objects.requireNonNull(completion, "completion");
    this.errorReports = errorReports;
  }

  /** Declares the ways in which the HAL holds buffers. */
  public static TransferDeclaration holding(Ownership first, Ownership... others) {
    return new TransferDeclaration(
        EnumSet.of(first, others),
        Fences.INSTRUCTION,
        UnequalLengths.SHORTER_COUNTS,
        EnumSet.allOf(Operation.class),
        false,
        Completion.POLLED,
        false);
  }

  /** Declares the kind of fence. */
  public TransferDeclaration with(Fences kind) {
    return new TransferDeclaration(
        ownerships, kind, unequalLengths, operations, typedWords, completion, errorReports);
  }

  /** Declares what happens with unequal lengths. */
  public TransferDeclaration with(UnequalLengths policy) {
    return new TransferDeclaration(
        ownerships, fences, policy, operations, typedWords, completion, errorReports);
  }

  /** Declares how completions are delivered. */
  public TransferDeclaration with(Completion way) {
    return new TransferDeclaration(
        ownerships, fences, unequalLengths, operations, typedWords, way, errorReports);
  }

  /** Declares that the HAL lacks an operation. */
  public TransferDeclaration without(Operation missing) {
    Set<Operation> left = EnumSet.noneOf(Operation.class);
    left.addAll(operations);
    left.remove(missing);
    return new TransferDeclaration(
        ownerships, fences, unequalLengths, left, typedWords, completion, errorReports);
  }

  /** Declares that the HAL's types can express neither a bad word size nor a misaligned buffer. */
  public TransferDeclaration withTypedWords() {
    return new TransferDeclaration(
        ownerships, fences, unequalLengths, operations, true, completion, errorReports);
  }

  /** Declares that after a bus error the HAL throws, at the latest from {@code await}. */
  public TransferDeclaration withErrorReports() {
    return new TransferDeclaration(
        ownerships, fences, unequalLengths, operations, typedWords, completion, true);
  }

  /** Returns how completions are delivered. */
  public Completion completion() {
    return completion;
  }

  /** Tells whether the HAL reports bus errors. */
  public boolean errorReports() {
    return errorReports;
  }

  /** Returns the ways in which the HAL holds buffers. */
  public Set<Ownership> ownerships() {
    return ownerships;
  }

  /** Returns the kind of fence. */
  public Fences fences() {
    return fences;
  }

  /** Returns what happens with unequal lengths. */
  public UnequalLengths unequalLengths() {
    return unequalLengths;
  }

  /** Returns the optional operations that the HAL has. */
  public Set<Operation> operations() {
    return operations;
  }

  /** Tells whether bad word sizes and alignments are refused at compile time. */
  public boolean typedWords() {
    return typedWords;
  }
}
