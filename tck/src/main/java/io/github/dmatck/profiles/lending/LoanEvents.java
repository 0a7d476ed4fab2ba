package io.github.dmatck.profiles.lending;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Lender} publishes. */
public interface LoanEvents extends MemoryEvents {
  /** One read or write of the DMA, and the transfer or the stream that it is put down to. */
  record DmaAccess(int address, boolean write, @Nullable Object borrower) {
    /** Reports it, with where or when it was. */
    public void stop(Judge judge, String how, Evidence... earlier) {
      Evidence[] sides =
          Stream.concat(Stream.of(earlier), Stream.of(judge.now(how))).toArray(Evidence[]::new);
      (borrower == null ? judge : judge.about(borrower)).stop(describe(judge) + " " + how, sides);
    }

    /** Returns "the DMA wrote 0x20010020 (dst[0])". */
    public String describe(Judge judge) {
      return (write ? "the DMA wrote " : "the DMA read ")
          + judge.monitor().shadow().describe(address);
    }
  }

  /** The DMA touched a buffer that was no longer lent. */
  record LateAccess(DmaAccess access, BufferLoan loan, BufferLoan.Withdrawal withdrawal) {
    public void stop(Judge judge) {
      access.stop(judge, "after " + withdrawal.event(), withdrawal.since());
    }
  }

  /** The DMA touched a buffer of which no word was to move. */
  record NeedlessAccess(DmaAccess access) {}

  /** The DMA wrote a buffer that was lent for reading. */
  record SourceWritten(DmaAccess access) {}

  /** The CPU touched a buffer at a moment when the DMA was not done with it. */
  record Race(BufferLoan loan, Moment cpu, boolean stored) {}

  /** The DMA touched neither a buffer, a peripheral that was named, nor the subject's memory. */
  record StrayAccess(DmaAccess access) {}

  /** The stray access that follows is just past the end of a buffer. */
  record Overrun(DmaAccess access, BufferLoan loan) {}

  /** The DMA touched a frame of the subject's stack that had ended. */
  record DeadFrameAccess(DmaAccess access, Moment death) {}

  /** The CPU touched a buffer that the subject no longer holds. */
  record UseAfterReturn(
      BufferLoan loan, int address, boolean store, BufferLoan.Withdrawal withdrawal) {}

  /** The subject said that the DMA has done with these buffers, which it still holds. */
  record ReportedDone(Object borrower, List<BufferLoan> loans, Moment moment) {}

  /** Everything has come to rest, and the subject still says that it is not done. */
  record NeverDone(Object borrower) {
    public void stop(Judge judge) {
      judge.about(borrower).stop("it is never reported as done", judge.now("and so on for ever"));
    }
  }

  /** A call has ended that must give back these buffers, and has returned those spans. */
  record GivenBack(Call call, List<BufferLoan> loans, List<Span> returned, Moment moment) {
    /** Says how the two differ. Only a driver that does not own its buffers may return nothing. */
    public Optional<String> mismatch() {
      List<Span> due = loans.stream().map(BufferLoan::span).toList();
      return returned.equals(due)
              || (returned.isEmpty() && loans.get(0).ownership() != Ownership.OWNED)
          ? Optional.empty()
          : Optional.of(call.name() + " returned " + describe(returned) + ", not " + describe(due));
    }

    /** Says which buffer was both freed and returned. */
    public Optional<String> doubleReturn() {
      return loans.stream()
          .filter(loan -> loan.freed() != null && returned.contains(loan.span()))
          .map(
              it ->
                  it.name() + " came back twice: it was freed, and " + call.name() + " returned it")
          .findFirst();
    }

    private String describe(List<Span> spans) {
      return spans.isEmpty()
          ? "nothing"
          : spans.stream().map(loans.get(0)::describe).collect(joining(" and "));
    }
  }
}
