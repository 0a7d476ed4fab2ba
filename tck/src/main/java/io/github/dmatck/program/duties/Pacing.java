package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.dma.DreqLines;
import java.util.stream.IntStream;

/** Compares a transfer's request with the FIFO that it reads or writes. */
final class Pacing {
  private static final int NONE = -1;

  private Pacing() {}

  /** Tells whether it uses one FIFO, and heeds the request of another. */
  static boolean isCrossed(ChannelRun transfer, DreqLines dreqs) {
    return dreqs.fifoOf(transfer.request) != NONE
        && fitting(transfer, dreqs) != NONE
        && !fits(transfer, transfer.request, dreqs);
  }

  /** Returns the sentence that names the right request, if its FIFO tells which that is. */
  static String cure(ChannelRun transfer, DreqLines dreqs) {
    if (fits(transfer, transfer.request, dreqs)) {
      return "A channel heeds one request only. Between two FIFOs, the other must be ready for"
          + " every word, the first few too. Two channels with a buffer between them are safe.";
    }
    int request = fitting(transfer, dreqs);
    return request == NONE
        ? "Pace it by the request of the peripheral that it serves."
        : "Pace it by its FIFO's own request, %s (%s in TREQ_SEL)."
            .formatted(dreqs.name(request), request);
  }

  /** Tells whether a register is one that a peripheral's request is for. */
  static boolean isFifo(int address, DreqLines dreqs) {
    return IntStream.range(0, DmaLayout.UNPACED).anyMatch(it -> dreqs.fifoOf(it) == (address & ~3));
  }

  private static int fitting(ChannelRun transfer, DreqLines dreqs) {
    for (int request = 0; request < DmaLayout.UNPACED; request++) {
      if (dreqs.fifoOf(request) != NONE && fits(transfer, request, dreqs)) {
        return request;
      }
    }
    return NONE;
  }

  private static boolean fits(ChannelRun transfer, int request, DreqLines dreqs) {
    return (transfer.side(dreqs.name(request).contains("TX")).base & ~3) == dreqs.fifoOf(request);
  }
}
