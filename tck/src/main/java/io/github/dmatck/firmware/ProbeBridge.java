package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.Probe;
import java.util.List;

/** Calls the probe that the kit's header or crate has put in an adapter. */
record ProbeBridge(Chip chip, Guest guest, int function) implements Probe {
  private static final String SYMBOL = "dma_tck_probe";

  /** Returns the function's address, or 0 for an adapter that was built without one. */
  static int find(ElfFile elf) {
    return elf.symbol(SYMBOL).map(Symbol::address).orElse(0);
  }

  @Override
  public Outcome run(TransferRequest request) {
    // The probe waits by itself, so nobody needs to hear of the end.
    guest.serve(TransferSignals.SIGNAL, () -> {});
    guest.serve(TransferSignals.SIGNAL_FAILURE, () -> {});
    guest.serve(TransferSignals.WAKE, () -> {});
    TransferCalls calls = new TransferCalls(chip, guest, request, 0);
    calls.arguments.callOrRefuse(function, () -> true);
    List<Span> words = calls.returned();
    if (words.size() != 2) {
      throw Guest.broken("its probe did not name its two words");
    }
    return new Outcome(words.get(0).address(), words.get(1).address(), calls.firstLoaded());
  }
}
