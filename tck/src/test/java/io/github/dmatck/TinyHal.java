package io.github.dmatck;

import io.github.dmatck.contracts.TransferContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;

/** One blocking call, and one defect: no fence comes before the trigger, which breaks XFER-4. */
public final class TinyHal implements TransferSubject {
  private final CpuPort cpu;

  TinyHal(Board board) {
    cpu = board.cpu();
  }

  @Override
  public TransferDeclaration declaration() {
    return TransferDeclaration.holding(Ownership.SCOPED).withTypedWords();
  }

  @Override
  public void runScoped(TransferRequest request, Runnable meanwhile) {
    int base = 0x5000_0000 + request.channel() * 0x40;
    Endpoint from = request.source();
    Endpoint to = request.destination();
    cpu.store32(base, from.address());
    cpu.store32(base + 4, to.address());
    cpu.store32(base + 8, Math.min(length(from), length(to)));
    int increments = (from instanceof Memory ? 1 << 4 : 0) | (to instanceof Memory ? 1 << 5 : 0);
    int routing = (request.channel() << 11) | (Math.min(dreq(from), dreq(to)) << 15);
    cpu.store32(base + 12, 1 | (request.wordSize() / 2 << 2) | increments | routing);
    while ((cpu.load32(base + 12) & (1 << 24)) != 0) {
      cpu.idle(1);
    }
    cpu.fence();
  }

  private static int length(Endpoint endpoint) {
    return endpoint instanceof Memory memory ? memory.length() : Integer.MAX_VALUE;
  }

  private static int dreq(Endpoint endpoint) {
    return endpoint instanceof Peripheral peripheral ? peripheral.dreq() : 63;
  }

  /** Its contract test. Being nested, it runs only when another test launches it. */
  public static final class Contract implements TransferContract {
    @Override
    public TransferSubject subject(Board board) {
      return new TinyHal(board);
    }
  }
}
