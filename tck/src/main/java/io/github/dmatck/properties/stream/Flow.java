package io.github.dmatck.properties.stream;

import io.github.dmatck.hardware.peripherals.PacedPort;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.TransferHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stream, and where it stands. */
final class Flow {
  /** The most words in a buffer, unless the schedule has no delays. */
  static final int LONGEST = 96;

  static final int LONGEST_ON_FREE_BUS = (1 << 12) + 2;

  final ChannelPair channels;
  final boolean duplex;
  final int wordSize;
  final Line line;

  /** The words of the whole stream; for duplex, those that are sent. */
  final byte[] data;

  /** Every buffer, in the order in which they were lent. */
  final List<Loan> loans = new ArrayList<>();

  /** The buffers that the handle holds: current, then queued; or source, then destination. */
  final List<Loan> held = new ArrayList<>();

  @Nullable TransferHandle handle;

  /** How many words its buffers so far hold, in one direction. */
  int words;

  /** Whether it was waited for to its end, rather than stopped or dropped. */
  boolean finished;

  /** The words after which the line stalls, unless the stall is over or its end is timed. */
  int stallAfter = StreamStep.NO_STALL;

  Flow(ChannelPair channels, boolean duplex, int wordSize, Line line, byte[] data) {
    this.channels = channels;
    this.duplex = duplex;
    this.wordSize = wordSize;
    this.line = line;
    this.data = data;
  }

  /** Returns the rule that says which words must move. */
  Rule dataRule() {
    return duplex ? Rule.STREAM_3 : Rule.STREAM_1;
  }

  /** Returns the rule that a buffer breaks if it is touched after it was said to be done. */
  Rule doneRule() {
    return duplex ? Rule.STREAM_3 : Rule.STREAM_2;
  }

  boolean hasQueued() {
    return !duplex && held.size() > 1;
  }

  /** Returns the buffers that is-done speaks of. */
  List<Loan> current() {
    return List.copyOf(duplex ? held : held.subList(0, 1));
  }

  boolean mayStall() {
    return stallAfter != StreamStep.NO_STALL;
  }

  void release() {
    stallAfter = StreamStep.NO_STALL;
    line.allow().accept(PacedPort.UNLIMITED);
  }

  /** Ends the stall if the current buffer could not end otherwise. */
  void releaseCurrent() {
    Loan current = held.get(0);
    if (mayStall() && stallAfter < current.offset + current.length()) {
      release();
    }
  }
}
