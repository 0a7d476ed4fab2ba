package io.github.dmatck.profiles.slice;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.buffer.BufferEvents;
import io.github.dmatck.profiles.buffer.HeldBuffer;
import io.github.dmatck.profiles.buffer.HeldBuffer.Reply;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange;

/** What the player of slices publishes, besides what it does of any buffer. */
interface SliceEvents extends BufferEvents {
  /**
   * A range that the subject is asked to cut from a window.
   *
   * @param nested whether that window is itself a slice
   */
  record Cut(
      HeldBuffer buffer,
      Reply parent,
      boolean nested,
      Policy policy,
      SliceRange range,
      ResolvedRange due) {
    /** Returns "the reversed range 5..2 of a window of 10 bytes" and the like. */
    String describe() {
      String kind = due.good() ? "" : isReversed() ? "reversed " : "out-of-bounds ";
      String size = Words.amount(parent.span().length(), buffer.wordSize());
      return "the "
          + kind
          + "range "
          + range
          + " of a "
          + (nested ? "window" : "buffer")
          + " of "
          + size;
    }

    String gives(Reply reply) {
      return describe() + " gives " + buffer.locate(reply.span());
    }

    void report(Judge judge, String message, Evidence answer) {
      judge.aspect(kind()).report(message, parent.moment().shows("what is cut"), answer);
    }

    /** Each kind of range is usually the business of other code. */
    private String kind() {
      if (range.form() == SliceRange.Form.FROM || range.form() == SliceRange.Form.FULL) {
        return "open-end";
      }
      // Such a bound finds overflows, whichever way the range then points.
      if ((range.start() | range.end()) >>> 20 != 0) {
        return "huge";
      }
      return due.good() ? "good" : isReversed() ? "reversed" : "out-of-bounds";
    }

    private boolean isReversed() {
      return range.form() != SliceRange.Form.FROM
          && Integer.compareUnsigned(range.start(), range.end()) > 0;
    }
  }

  /** The subject has refused a cut, in the manner of some policy. */
  record Refused(Cut cut, Policy manner, String how, Moment moment) {}

  /** The subject has answered "none" as it should, and has lost the buffer. */
  record Lost(Cut cut) {}

  /** The subject has answered "none" as it should, and this is what it has left. */
  record Kept(Cut cut, Reply reply) {}

  record Accepted(Cut cut, Moment moment) {}

  /** A new slice has given its pointer and length. */
  record Sliced(Cut cut, Reply reply) {}

  /** A new slice has said that it is a read buffer, or a write buffer. */
  record KindGiven(Cut cut, BufferDeclaration.Access kind) {}

  /** An unwrapped slice has given its pointer and length, which were {@code before} going in. */
  record Unwrapped(HeldBuffer buffer, Reply before, Reply reply) {}
}
