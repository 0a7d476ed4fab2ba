package io.github.dmatck.profiles.lending;

import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.ledger.Loan;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.spi.Ownership;
import org.jspecify.annotations.Nullable;

/**
 * A buffer that was handed to a driver, and where it stands. Only its {@link Lender} moves it on.
 */
public final class BufferLoan extends AuditedMemory {
  /**
   * Why the DMA must no longer touch the buffer.
   *
   * @param during the call that ended the loan
   * @param freed whether that was by freeing the buffer
   */
  public record Withdrawal(Action during, boolean freed, String event, Evidence since) {}

  static final int SUBJECTS_CORE = 0;

  /** The transfer or the stream that it is for. */
  public final Object borrower;

  public final boolean destination;

  /** How many of its words are to move. */
  public final int words;

  private final Lender lender;
  @Nullable Withdrawal withdrawal;
  boolean held = true;
  @Nullable Action abandonedBy;
  int channel = -1;
  boolean storedToAfterTrigger;
  LoanEvents.@Nullable Race race;
  @Nullable Moment unreleasedStore;
  @Nullable Moment unacquiredWrite;
  private @Nullable Moment observation;
  private long writeCount;

  /** The DMA's writes to it, as the ledger follows them. */
  final Loan writes =
      new Loan() {
        @Override
        protected long accesses() {
          return writeCount;
        }

        @Override
        protected int channels(Clue clue) {
          return channel < 0 ? 0 : 1 << channel;
        }

        @Override
        protected void learnt(int core) {
          if (core == SUBJECTS_CORE) {
            observation = lender.monitor.now();
            lender.ledger.loans().remove(this);
          }
        }
      };

  BufferLoan(
      Lender lender,
      Object borrower,
      KitRegion region,
      Ownership ownership,
      boolean destination,
      int words) {
    super(lender.bench, region, ownership);
    this.lender = lender;
    this.borrower = borrower;
    this.destination = destination;
    this.words = words;
  }

  @Override
  public void free() {
    super.free();
    lender.freed(this);
  }

  /** Returns how many of the DMA's writes to it the subject has seen the DMA to be past. */
  public long seenWrites() {
    return writes.seenBy(SUBJECTS_CORE);
  }

  void written(Moment now) {
    writeCount++;
    unacquiredWrite = now;
    observation = null;
  }

  /** Tells whether the subject has it yet: it was not given back or freed, nor its borrow ended. */
  public boolean isHeld() {
    return held;
  }

  public boolean wasStoredToAfterTrigger() {
    return storedToAfterTrigger;
  }

  /** Returns the last store to it, if no fence has followed that. */
  public @Nullable Moment unreleasedStore() {
    return unreleasedStore;
  }

  /** Returns the DMA's last write, unless a status read and then a fence have followed it. */
  public @Nullable Moment unacquiredWrite() {
    return unacquiredWrite;
  }

  /** Returns the status read or the interrupt that followed the DMA's last write, if one has. */
  public @Nullable Moment observation() {
    return observation;
  }
}
