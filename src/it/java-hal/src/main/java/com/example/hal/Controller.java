package com.example.hal;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;

/** All twelve channels. A descriptor's memory is the DMA's until its ticket is redeemed. */
public final class Controller {
  private static final int CHANNELS = 12;
  private static final int DMA = 0x5000_0000;
  private static final int CHAN_ABORT = DMA + 0x444;

  // The second alias of a channel's registers, in which the count is the trigger.
  private static final int CTRL = 0x10;
  private static final int READ_ADDR = 0x14;
  private static final int WRITE_ADDR = 0x18;
  private static final int TRANS_COUNT_TRIG = 0x1C;

  private static final int EN = 1;
  private static final int INCR_READ = 1 << 4;
  private static final int INCR_WRITE = 1 << 5;
  private static final int IRQ_QUIET = 1 << 21;
  private static final int BUSY = 1 << 24;

  /** Names one submitted descriptor. */
  public record Ticket(int channel, long serial) {}

  private final CpuPort cpu;
  private final long[] latestSerial = new long[CHANNELS];

  /** Takes over the board's DMA. */
  public Controller(Board board) {
    cpu = board.cpu();
  }

  /** Starts a transfer, or throws {@link IllegalStateException} if the channel is busy. */
  public Ticket submit(int channel, Descriptor descriptor) {
    if (isBusy(channel)) {
      throw new IllegalStateException("channel " + channel + " is busy");
    }
    cpu.store32(register(channel, CTRL), control(channel, descriptor));
    cpu.store32(register(channel, READ_ADDR), descriptor.from().address());
    cpu.store32(register(channel, WRITE_ADDR), descriptor.to().address());
    cpu.fence();
    cpu.store32(register(channel, TRANS_COUNT_TRIG), descriptor.count());
    return new Ticket(channel, ++latestSerial[channel]);
  }

  /** Tells whether the ticket's transfer still runs. */
  public boolean isPending(Ticket ticket) {
    return ticket.serial() == latestSerial[ticket.channel()] && isBusy(ticket.channel());
  }

  /** Waits until the memory is the caller's again. */
  public void redeem(Ticket ticket) {
    while (isPending(ticket)) {
      // Each look at the channel takes time, in which the DMA moves on.
    }
    cpu.fence();
  }

  /** Stops the transfer, and redeems its ticket. */
  public void cancel(Ticket ticket) {
    if (isPending(ticket)) {
      cpu.store32(CHAN_ABORT, 1 << ticket.channel());
    }
    // Words in flight still land after an abort (RP2040-E13).
    redeem(ticket);
  }

  private boolean isBusy(int channel) {
    return (cpu.load32(register(channel, CTRL)) & BUSY) != 0;
  }

  private static int register(int channel, int offset) {
    return DMA + channel * 0x40 + offset;
  }

  private static int control(int channel, Descriptor descriptor) {
    int dataSize = (descriptor.wordSize() / 2) << 2;
    int noChain = channel << 11;
    int pacing = descriptor.dreq() << 15;
    int readStep = descriptor.from().isMemory() ? INCR_READ : 0;
    int writeStep = descriptor.to().isMemory() ? INCR_WRITE : 0;
    return EN | IRQ_QUIET | dataSize | noChain | pacing | readStep | writeStep;
  }
}
