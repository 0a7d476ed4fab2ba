package io.github.dmatck.reference;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import java.util.OptionalInt;
import java.util.function.IntSupplier;

/** UART0, with eight data bits. */
public final class Uart {
  private static final int DR = 0x4003_4000;
  private static final int FR = DR + 0x18;
  private static final int IBRD = DR + 0x24;
  private static final int FBRD = DR + 0x28;
  private static final int LCR_H = DR + 0x2C;
  private static final int CR = DR + 0x30;
  private static final int DMACR = DR + 0x48;
  private static final Fifo TRANSMIT = new Fifo(DR, 20);
  private static final Fifo RECEIVE = new Fifo(DR, 21);

  private static final int EIGHT_BITS_WITH_FIFOS = 0x70;
  private static final int ENABLE_BOTH_WAYS = 0x301;
  private static final int BOTH_REQUESTS = 3;
  private static final int BUSY = 1 << 3;
  private static final int ERRORS = 0xF00;
  private static final int LONGEST_READ = 32;

  /** Of the divisor, in 64ths, times the rate. */
  private static final int CLOCK = 4 * 125_000_000;

  private final CpuPort cpu;
  private final Channel channel;

  /** Words land here as halfwords, since a byte would lose its error bits. */
  private final int frames;

  /** Sets the port up. */
  public Uart(Board board, Channel channel, int bitsPerSecond) {
    cpu = board.cpu();
    this.channel = channel;
    frames = board.allocateStatic(2 * LONGEST_READ);
    int divisor = CLOCK / bitsPerSecond;
    cpu.store32(IBRD, divisor >> 6);
    cpu.store32(FBRD, divisor);
    cpu.store32(LCR_H, EIGHT_BITS_WITH_FIFOS);
    cpu.store32(DMACR, BOTH_REQUESTS);
    cpu.store32(CR, ENABLE_BOTH_WAYS);
  }

  /** Ends when the last byte is in the FIFO. */
  public Pending write(Region source, Runnable wake) {
    return new Call(
        channel.start(Job.send(WordSize.BYTE, Buffer.ofStatic(source), TRANSMIT), wake),
        source::bytes);
  }

  /** Reads at most 32 bytes, and fails if one has a line error or follows an overrun. */
  public Pending read(Region destination, Runnable wake) {
    int bytes = Math.min(destination.bytes(), LONGEST_READ);
    Buffer landing = Buffer.ofStatic(new Region(frames, 2 * bytes));
    return new Call(
        channel.start(Job.receive(WordSize.HALFWORD, RECEIVE, landing), wake),
        () -> unpack(destination.address(), bytes));
  }

  /** Waits until the last bit has left. */
  public void flush() {
    while ((cpu.load32(FR) & BUSY) != 0) {
      // Each look takes time, in which the port moves on.
    }
  }

  private int unpack(int address, int bytes) {
    for (int at = 0; at < bytes; at++) {
      int frame = cpu.load16(frames + 2 * at);
      if ((frame & ERRORS) != 0) {
        return Pending.FAILED;
      }
      cpu.store8(address + at, frame);
    }
    return bytes;
  }

  private record Call(Transfer transfer, IntSupplier result) implements Pending {
    @Override
    public OptionalInt poll() {
      if (!transfer.isDone()) {
        return OptionalInt.empty();
      }
      transfer.await();
      return OptionalInt.of(result.getAsInt());
    }

    @Override
    public void close() {
      transfer.abort();
    }
  }
}
