package io.github.dmatck.profiles.buffer;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.CallEvents;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.buffer.HeldBuffer.Reply;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.profiles.lending.MemoryEvents;
import java.util.Optional;
import java.util.function.Supplier;

/** What the player of buffers publishes, in both profiles that have them. */
public interface BufferEvents extends MemoryEvents {
  /** A new buffer has given its pointer and length. */
  record Made(HeldBuffer buffer, Reply reply) {}

  /** When a handle is asked for its pointer and length. Each such call is about one of these. */
  enum Occasion {
    NEW("on a new buffer"),
    SLICED("after slicing"),
    REFUSED("after a refused range"),
    UNWRAPPED("after unwrapping"),
    AGAIN("when asked again"),
    MOVED("after its handle moved"),
    USED("after the DMA used it");

    final String words;

    Occasion(String words) {
      this.words = words;
    }

    /** Demands an answer on this occasion, before the judge that {@code of} gives at the time. */
    public void mustAnswer(Judge judge, Supplier<Optional<Judge>> of) {
      judge.on(
          CallEvents.Crashed.class,
          it -> it.call().about() == this,
          it -> of.get().ifPresent(own -> own.crash(it)));
      judge.on(
          Unanswered.class,
          it -> it.occasion() == this,
          it ->
              of.get()
                  .ifPresent(
                      own ->
                          own.report(
                              words + ", " + it.refusal(),
                              own.note("no answer", "it must answer"))));
    }

    public void mustAnswer(Judge judge) {
      mustAnswer(judge, () -> Optional.of(judge));
    }
  }

  /** A handle has answered again, and should have said what it did earlier. */
  record Repeated(HeldBuffer buffer, Reply earlier, Reply reply, Occasion occasion) {}

  /** A handle would not give its pointer and length. */
  record Unanswered(Occasion occasion, String refusal) {}

  /** The subject has changed a word of the memory, in the present window or outside it. */
  record Changed(HeldBuffer buffer, AuditedMemory.WrongWord word, boolean inside, Moment store) {
    public void report(Judge judge) {
      judge.report(
          "the subject changed " + word.name() + (inside ? "" : ", outside the window"),
          store.shows("its last store to " + buffer.name()));
    }
  }

  /** The memory must stay from here on, since its handle lives or was forgotten. */
  record Pinned(HeldBuffer buffer) {}

  /** The CPU touched memory that was freed. */
  record UsedAfterFree(HeldBuffer buffer, int address, Moment freed) {}

  /** The handle is now somewhere else in memory. */
  record Moved(HeldBuffer buffer) {}

  /** The DMA has read the window of a read buffer, or filled that of a write buffer. */
  record DmaRan(HeldBuffer buffer) {}

  /** The subject has read a word that the DMA wrote at {@code written}. */
  record Loaded(HeldBuffer buffer, int index, int value, Moment written) {}

  /** A handle was dropped or forgotten. */
  record Ended(HeldBuffer buffer) {}

  /** The subject has accepted a write buffer of elements that have invalid bit patterns. */
  record OfferAccepted(String wanted) {}
}
