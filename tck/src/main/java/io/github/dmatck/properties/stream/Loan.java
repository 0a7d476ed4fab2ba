package io.github.dmatck.properties.stream;

import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Allocation;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A buffer that was handed to the subject, and where it stands. */
final class Loan extends Allocation {
  /** Why the DMA must no longer touch the buffer, and which rule it breaks if it does. */
  record Withdrawal(Rule rule, String after, Evidence since) {}

  final boolean destination;

  /** Where in the stream its first word belongs. */
  final int offset;

  /** The words that it sends, or is to receive. */
  final byte[] words;

  private final Consumer<Loan> allocator;

  @Nullable Withdrawal withdrawal;

  /** Whether the subject has said that all its words have moved, and the audit is to check. */
  boolean complete;

  /** Whether the subject no longer holds it, so that the CPU too must leave it alone. */
  boolean gone;

  Loan(
      Region region,
      Ownership ownership,
      boolean destination,
      int offset,
      byte[] words,
      Consumer<Loan> allocator) {
    super(region, ownership);
    this.destination = destination;
    this.offset = offset;
    this.words = words;
    this.allocator = allocator;
  }

  /** The first reason stands. */
  void withdraw(Rule rule, String after, Evidence since) {
    if (withdrawal == null) {
      withdrawal = new Withdrawal(rule, after, since);
    }
  }

  @Override
  public void free() {
    allocator.accept(this);
  }
}
