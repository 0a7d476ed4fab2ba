package io.github.dmatck.reference;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** SPI0 as a master of 8-bit frames. It takes every answer, so none is left for the next call. */
public final class Spi {
  private static final int CR0 = 0x4003_C000;
  private static final int CR1 = CR0 + 0x04;
  private static final int DR = CR0 + 0x08;
  private static final int SR = CR0 + 0x0C;
  private static final int CPSR = CR0 + 0x10;
  private static final int IMSC = CR0 + 0x14;
  private static final int ICR = CR0 + 0x20;
  private static final int DMACR = CR0 + 0x24;
  private static final int NVIC_ISER = 0xE000_E100;
  private static final int IRQ = 18;
  private static final Fifo TRANSMIT = new Fifo(DR, 16);
  private static final Fifo RECEIVE = new Fifo(DR, 17);

  private static final int EIGHT_BITS = 7;
  private static final int ENABLE = 2;
  private static final int BOTH_REQUESTS = 3;
  private static final int OVERRUN = 1;
  private static final int NOT_EMPTY = 1 << 2;
  private static final int BUSY = 1 << 4;
  private static final int FASTEST = 62_500_000;

  private final CpuPort cpu;
  private final Channel transmitter;
  private final Channel receiver;

  /** Takes the answers that nobody wants, and is the filler too. */
  private final int cell;

  private Runnable waker = () -> {};
  private boolean overran;

  /** Sets the port up, for the fastest rate up to that one, which is at least 250,000. */
  public Spi(Board board, Channel transmitter, Channel receiver, int bitsPerSecond) {
    cpu = board.cpu();
    this.transmitter = transmitter;
    this.receiver = receiver;
    cell = board.allocateStatic(1);
    cpu.store32(CPSR, 2);
    cpu.store32(CR0, Math.min((FASTEST - 1) / bitsPerSecond, 255) << 8 | EIGHT_BITS);
    cpu.store32(DMACR, BOTH_REQUESTS);
    cpu.store32(IMSC, OVERRUN);
    cpu.store32(CR1, ENABLE);
    board.setInterruptHandler(IRQ, this::noteOverrun);
    cpu.store32(NVIC_ISER, 1 << IRQ);
  }

  /** Clocks the longer of two buffers, which may be the same one. Either may be empty. */
  public Pending transfer(Region source, Region destination, Runnable wake) {
    // A call that was dropped has left words in both FIFOs.
    flush();
    while ((cpu.load32(SR) & NOT_EMPTY) != 0) {
      cpu.load32(DR);
    }
    waker = wake;
    overran = false;
    return new Exchange(source, destination);
  }

  /** Waits until the last bit has left. */
  public void flush() {
    while ((cpu.load32(SR) & BUSY) != 0) {
      // Each look takes time, in which the port moves on.
    }
  }

  private void noteOverrun() {
    cpu.store32(ICR, OVERRUN);
    overran = true;
    waker.run();
  }

  /** Runs in two parts: as far as both buffers go, and then the rest of the longer. */
  private final class Exchange implements Pending {
    private final Region source;
    private final Region destination;
    private int started;
    private @Nullable Duplex part;

    Exchange(Region source, Region destination) {
      this.source = source;
      this.destination = destination;
    }

    @Override
    public OptionalInt poll() {
      if (overran) {
        return OptionalInt.of(FAILED);
      }
      if (part != null && !part.isDone()) {
        return OptionalInt.empty();
      }
      close();
      int both = Math.min(source.bytes(), destination.bytes());
      int bytes = (started < both ? both : Math.max(source.bytes(), destination.bytes())) - started;
      if (bytes == 0) {
        return OptionalInt.of(started);
      }
      Job<Buffer> send =
          started < source.bytes()
              ? Job.send(WordSize.BYTE, slice(source, bytes), TRANSMIT)
              : Job.repeat(cell, bytes, TRANSMIT);
      Job<Buffer> receive =
          started < destination.bytes()
              ? Job.receive(WordSize.BYTE, RECEIVE, slice(destination, bytes))
              : Job.discard(RECEIVE, bytes, cell);
      started += bytes;
      part = new Duplex(transmitter, send, receiver, receive, waker);
      return OptionalInt.empty();
    }

    @Override
    public void close() {
      if (part != null) {
        part.abort();
      }
    }

    private Buffer slice(Region whole, int bytes) {
      return Buffer.ofStatic(new Region(whole.address() + started, bytes));
    }
  }
}
