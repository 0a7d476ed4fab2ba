package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.blocks.ports.SerialSignal;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.lending.LoanEvents;
import java.util.Set;

/** What the player of the serial profile publishes, besides what the bench and the lender do. */
interface SerialEvents extends LoanEvents {
  /** A driver that was asked for one rate has set its port to another, or the same. */
  record Opened(DeclaredDriver driver, long asked, long bitsPerSecond) {}

  /** A call has ended, in whatever way. */
  record Ended(Exchange call) {}

  /** A call has ended, and the DMA has moved a word for it. Either may have come first. */
  record EndedWithDma(Exchange call) {}

  /** A call has sent or given other words than it should, or has failed for no reason. */
  record Wrong(Exchange call, String how, Moment moment) {}

  /** A call has moved words, although these signals of the port had no pin. */
  record Unconnected(Exchange call, Set<SerialSignal> signals, Moment returned) {}

  /** A call with no words has failed, where the driver's trait allows no such error. */
  record RefusedEmpty(Exchange call, Moment returned) {}

  /** A flush has returned, and the last of its words has left only later. */
  record FlushedEarly(Exchange call, int framesLeft, Moment returned, Moment lastFrame) {}

  /** A frame has ended while the declared chip select is low, or is not and may have been. */
  record Selected(Exchange call, int gpio, boolean isLow, boolean wasLow, Moment frame) {}

  /** An I2C call has ended before its STOP, or with no word of a NACK. */
  record Unfinished(Exchange call, String how, Evidence first, Evidence second) {}

  /** A read has succeeded across a line error. */
  record ErrorMissed(Exchange call, String error, Moment arrival, Moment returned) {}
}
