package io.github.dmatck.profiles.lending;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferHandle;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * A correct caller of a driver, as far as transfers, streams and serial ports have that in common.
 * It makes the calls and acts on the chip, while its lender listens.
 *
 * @param <L> the profile's lender
 */
public abstract class DriverPlayer<L extends Lender> implements LoanEvents {
  /** How long a port stays stalled under a call that may wait for it: enough to show impatience. */
  protected static final int GRACE = 2000;

  /** More cycles than a free bus needs from the end of a stall to the completion. */
  protected static final int LEAD_IN = 8;

  /** How often a subject may answer "not yet" after everything has come to rest. */
  private static final int PATIENT_POLLS = 100;

  public final Bench bench;
  public final L lender;
  protected final ScenarioMonitor monitor;
  protected final Cues cues;

  protected DriverPlayer(L lender) {
    this.lender = lender;
    bench = lender.bench;
    monitor = lender.monitor;
    cues = lender.cues;
  }

  /** Returns the cycles for a call, in which everything that is under way can finish. */
  protected abstract long budget();

  /** Makes a call that the subject may refuse. What was cued for it ends with it. */
  public final <T> Answer<T> attempt(Call call, Supplier<T> code) {
    Answer<T> answer = bench.attempt(call, budget(), code);
    cues.callEnded();
    return answer;
  }

  /** As {@link #attempt}, for a call that is to give buffers back. */
  protected final Answer<List<Span>> attemptToCollect(Call call, Supplier<List<Span>> code) {
    return attempt(call, () -> List.copyOf(code.get()));
  }

  /** Makes a call that must return a value. */
  protected final <T> T call(Call call, Supplier<T> code) {
    return bench.valueOf(attempt(call, code));
  }

  /** Makes a call that must return. */
  protected final void perform(Call call, Runnable code) {
    call(call, Answer.withoutValue(code));
  }

  /** Asks a handle whether the DMA has done with some buffers, and takes its word. */
  protected final boolean askIsDone(
      Object borrower, TransferHandle handle, List<BufferLoan> asked) {
    boolean done = call(Action.IS_DONE.on(borrower), handle::isDone);
    Moment moment = monitor.note(() -> "is-done returns " + done);
    if (done) {
      lender.reportedDone(borrower, asked, moment);
    }
    return done;
  }

  protected final void pollUntilDone(Object borrower, BooleanSupplier isDone) {
    if (!bench.passUntil(isDone, budget(), PATIENT_POLLS)) {
      bench.publish(new NeverDone(borrower));
    }
  }

  /** Drops a handle that holds some buffers. */
  protected final void dropHandle(Object borrower, TransferHandle handle, List<BufferLoan> held) {
    perform(Action.DROP.on(borrower), handle::close);
    lender.abandon(held, Action.DROP);
  }

  /** Lets whatever can still happen do so. */
  protected final void settle() {
    bench.settle(budget());
  }
}
