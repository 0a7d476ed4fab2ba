package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.rules.Rule;

/**
 * Checks what arrived, once everything has come to rest. Words that were only late have by then
 * been blamed on the call that returned early.
 */
final class Audit {
  private final Sram sram;
  private final Monitor monitor;

  Audit(Sram sram, Monitor monitor) {
    this.sram = sram;
    this.monitor = monitor;
  }

  void check(Job job) {
    if (job.order.faults() || job.repeated) {
      return;
    }
    if (job.fate == Job.Fate.REFUSED) {
      job.loans.forEach(loan -> compare(loan, loan.contents, "a refused transfer"));
    } else if (job.fate == Job.Fate.FINISHED || (job.reportedDone && job.fate == Job.Fate.HELD)) {
      monitor.reach(Rule.XFER_1);
      checkPort(job);
      job.loans.forEach(loan -> compare(loan, expected(loan), "the transfer"));
    }
    if (job.staleRead) {
      monitor.report(
          Blame.on(Rule.XFER_5),
          "the caller saw old words in the destination: nothing keeps its loads after the wait");
    }
  }

  /** Tells whether each of the job's buffers holds what it should in the end. */
  boolean hasArrived(Job job) {
    return job.loans.stream()
        .allMatch(loan -> Patterns.firstDifference(sram, loan.region, expected(loan)) < 0);
  }

  private static byte[] expected(Loan loan) {
    byte[] expected = loan.contents.clone();
    if (loan.destination) {
      System.arraycopy(loan.job.payload, 0, expected, 0, loan.job.payload.length);
    }
    return expected;
  }

  private void compare(Loan loan, byte[] expected, String what) {
    Region region = loan.region;
    int index = loan.freed ? -1 : Patterns.firstDifference(sram, region, expected);
    if (index >= 0) {
      int size = region.wordSize();
      int address = region.address() + index * size;
      int found = Patterns.word(sram.read(address, size), 0, size);
      String word = region.element(address);
      String difference = difference(found, Patterns.word(expected, index, size));
      monitor.report(
          loan.job.blame(Rule.XFER_1),
          "after " + what + ", " + word + difference,
          monitor
              .noteAccess(() -> "the caller reads " + word, address, size)
              .shows("it" + difference));
    }
  }

  private void checkPort(Job job) {
    Order order = job.order;
    if (order.route() == Order.Route.MEMORY_TO_MEMORY) {
      return;
    }
    Blame blame = job.blame(Rule.XFER_1);
    String port = job.name("port");
    int[] received = job.port.received();
    int moved = order.readsMemory() ? received.length : job.port.taken();
    if (job.port.overflows() + job.port.underflows() > 0) {
      monitor.report(blame, "the DMA outran " + port + ": its DREQ did not pace the channel");
    } else if (moved != order.words()) {
      String asked = Words.amount(order.words(), order.wordSize());
      monitor.report(blame, port + " moved " + moved + " where " + asked + " were asked for");
    } else if (order.readsMemory()) {
      int mask = -1 >>> (Integer.SIZE - Byte.SIZE * order.wordSize());
      for (int at = 0; at < moved; at++) {
        int expected = Patterns.word(job.payload, at, order.wordSize());
        if ((received[at] & mask) != expected) {
          monitor.report(
              blame,
              "word " + at + " to reach " + port + difference(received[at] & mask, expected));
          return;
        }
      }
    }
  }

  private static String difference(int found, int expected) {
    return " is " + Words.hex(found) + ", not " + Words.hex(expected);
  }
}
