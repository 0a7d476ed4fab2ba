package io.github.dmatck.properties.serial;

import io.github.dmatck.lending.LoanEvents;
import io.github.dmatck.monitor.Moment;

/** What the player of the serial profile publishes, besides what the bench and the lender do. */
interface SerialEvents extends LoanEvents {
  /** A driver that was asked for one rate has set its port to another, or the same. */
  record Opened(Driver driver, long asked, long bitsPerSecond) {}

  /** A call has ended, in whatever way. */
  record Ended(Exchange call) {}

  /** A call has sent or given other words than it should, or has failed for no reason. */
  record Wrong(Exchange call, String how, Moment moment) {}

  /** A flush has returned, and the last of its words has left only later. */
  record FlushedEarly(Exchange call, int framesLeft, Moment returned, Moment lastFrame) {}

  /** A read has succeeded across a line error. */
  record ErrorMissed(Exchange call, String error, Moment arrival, Moment returned) {}
}
