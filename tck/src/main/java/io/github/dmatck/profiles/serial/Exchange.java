package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Words;
import io.github.dmatck.spi.SerialCall.Operation;
import org.jspecify.annotations.Nullable;

/** One call, and the circumstances in which it was made. */
final class Exchange {
  final DeclaredDriver driver;
  final Operation operation;
  final byte[] toSend;
  final int toReceive;

  /** For how many of a UART's words the far end provides. */
  int toCome;

  /** The last call before it that had words to move. */
  @Nullable Exchange previous;

  /** Whether it is not the driver's first call. */
  boolean followsAnother;

  /** Whether an earlier call was aborted or failed, or has left words in an SPI. */
  boolean meetsLeftovers;

  boolean followsDrop;

  /** Whether a UART has had a line error that no read has got past. */
  boolean meetsLineError;

  /** Whether the word that tells of an overrun was in the FIFO as it began. */
  boolean meetsOverrunMark;

  /** Whether its caller has given it up, or it has itself at its timeout. */
  boolean givenUp;

  boolean timedOut;
  boolean metSilence;
  boolean metNack;

  /** Whether chip select was low for one of its frames. */
  boolean wasSelected;

  /** Whether it has started the DMA. */
  boolean triggered;

  /** Whether the DMA has moved one of its words to or from the port. */
  boolean usedDma;

  boolean ended;

  /** Whether any frame has been sent since it began. */
  boolean clocked;

  Exchange(DeclaredDriver driver, Operation operation, byte[] toSend, int toReceive) {
    this.driver = driver;
    this.operation = operation;
    this.toSend = toSend;
    this.toReceive = toReceive;
    toCome = toReceive;
  }

  /** Returns how many frames it must send. */
  int frames() {
    return Math.max(toSend.length, driver.isSpi() ? toReceive : 0);
  }

  boolean isEmpty() {
    return operation != Operation.FLUSH && toSend.length == 0 && toReceive == 0;
  }

  boolean hasWords() {
    return toSend.length > 0 || toReceive > 0;
  }

  boolean followsDma() {
    return previous != null && previous.usedDma;
  }

  boolean receives() {
    return operation != Operation.WRITE && operation != Operation.FLUSH;
  }

  String name() {
    return Words.label(operation).replace('-', ' ');
  }

  String describe() {
    int size = driver.wordSize();
    return switch (operation) {
      case FLUSH -> name();
      case TRANSFER ->
          "transfer "
              + Words.amount(toSend.length / size, size)
              + " out and "
              + toReceive / size
              + " in";
      default ->
          name()
              + " "
              + Words.amount(Math.max(toSend.length, toReceive) / size, size)
              + (toCome < toReceive ? "; the far end stops after " + toCome : "");
    };
  }
}
