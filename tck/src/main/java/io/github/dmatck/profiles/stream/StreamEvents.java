package io.github.dmatck.profiles.stream;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.LoanEvents;
import java.util.List;

/** What the player of the stream profile publishes, besides what the bench and the lender do. */
interface StreamEvents extends LoanEvents {
  /** A start of a duplex transfer has returned, and so many frames have been lost by then. */
  record DuplexStarted(int overruns) {}

  /** A stream is about to start on a channel of one that was aborted. */
  record ReusedAfterAbort() {}

  /** A duplex transfer is about to start on the SPI as an abort has left it. */
  record ExchangeAfterAbort(boolean wordsAreLeft) {}

  /** A channel has been triggered on a buffer, by the CPU or a chain. */
  record Started(StreamState stream, BufferLoan loan) {}

  /** A channel is in this state after a call that said that it had done with its buffer. */
  record StillAtWork(StreamState stream, Action action, int channel, String state) {}

  /** A chain has restarted a channel that nobody had given a new buffer. */
  record StaleChain(int channel, int source) {}

  /** All the words of a buffer should have moved, and it has not been touched since. */
  record Moved(StreamState stream, StreamState.Part part) {}

  /** A stream that was waited for to its end has come to rest. */
  record Finished(StreamState stream) {}

  /** An endless stream has refused a call after its caller was late, and so reported the loss. */
  record LossReported() {}

  /** A ring has been read; not for the first time, or after a lap, if it is {@code telling}. */
  record RingRead(boolean telling) {}

  /** Samples were copied or played out; beyond the first block, if it is {@code telling}. */
  record SamplesMoved(boolean telling) {}

  /** The FIFO or a read has had another sample than was due, or none. */
  record WrongSample(String how) {}

  /** A flush has returned with so many samples left, if those are a block or more. */
  record Flushed(boolean mattered, int left, Moment returned) {}

  /** A driver of samples says that it has lost some. */
  record LossClaimed(boolean mayBeTrue) {}

  /** A stream of samples has had a gap. */
  record Gap(boolean sends, boolean wasReported) {}

  /** A stream of samples was stopped, and these channels are busy then or soon after. */
  record SamplesStopped(boolean wasBusy, List<Integer> busy, Moment returned) {}

  /** A ring's read has given words that no fence had followed since they were seen to be there. */
  record RingUnfenced(Moment returned) {}

  /** A channel has been triggered on a ring. */
  record RingStarted(BufferLoan ring) {}

  /** A read of a ring has given the wrong answer. */
  record RingMisread(String how, Moment returned) {}
}
