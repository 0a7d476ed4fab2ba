package io.github.dmatck.reference;

import io.github.dmatck.hardware.CpuPort;

/** One channel's hardware. It knows the chip's pitfalls, and nothing of who owns the memory. */
final class Registers {
  private static final int DMA_BASE = 0x5000_0000;
  private static final int CHANNEL_STRIDE = 0x40;
  private static final int INTE0 = DMA_BASE + 0x404;
  private static final int INTS0 = DMA_BASE + 0x40C;
  private static final int CHAN_ABORT = DMA_BASE + 0x444;
  private static final int ATOMIC_SET = 0x2000;

  private static final int READ_ADDR = 0x0;
  private static final int WRITE_ADDR = 0x4;
  private static final int TRANS_COUNT = 0x8;
  private static final int CTRL_TRIG = 0xC;
  private static final int AL1_CTRL = 0x10;
  private static final int DBG_CTDREQ = 0x800;

  private static final int EN = 1;
  private static final int DATA_SIZE_SHIFT = 2;
  private static final int INCR_READ = 1 << 4;
  private static final int INCR_WRITE = 1 << 5;
  private static final int RING_SIZE_SHIFT = 6;
  private static final int RING_ON_WRITES = 1 << 10;
  private static final int CHAIN_TO_SHIFT = 11;
  private static final int TREQ_SEL_SHIFT = 15;

  private static final int BUSY = 1 << 24;
  private static final int AHB_ERROR = 1 << 31;

  private final CpuPort cpu;
  private final int channel;
  private final int base;

  Registers(CpuPort cpu, int channel) {
    this.cpu = cpu;
    this.channel = channel;
    this.base = DMA_BASE + channel * CHANNEL_STRIDE;
  }

  boolean isBusy() {
    return (cpu.load32(base + CTRL_TRIG) & BUSY) != 0;
  }

  /** Returns how many words have yet to land. */
  int wordsLeft() {
    return cpu.load32(base + TRANS_COUNT);
  }

  boolean hasFailed() {
    return (cpu.load32(base + CTRL_TRIG) & AHB_ERROR) != 0;
  }

  /** Writing the error flags back clears them. Until then the channel ignores triggers (H47). */
  void clearError() {
    cpu.store32(base + AL1_CTRL, cpu.load32(base + AL1_CTRL));
  }

  /** Through the alias, since reading and writing back could undo another driver's change. */
  void enableInterrupt() {
    // An earlier owner may have left the flag up.
    cpu.store32(INTS0, 1 << channel);
    cpu.store32(INTE0 + ATOMIC_SET, 1 << channel);
  }

  /** Clears the flag only if it was seen: one that rose after the read would be lost. */
  boolean takeInterrupt() {
    int flag = cpu.load32(INTS0) & (1 << channel);
    cpu.store32(INTS0, flag);
    return flag != 0;
  }

  /** Hands the job's memory to the DMA. */
  void trigger(Job<?> job) {
    cpu.store32(base + READ_ADDR, job.source.address());
    cpu.store32(base + WRITE_ADDR, job.destination.address());
    cpu.store32(base + TRANS_COUNT, job.words);
    // An idle channel may have counted requests for words that are no longer there (H39).
    cpu.store32(base + DBG_CTDREQ, 0);
    // Release: whatever the CPU stored to the memory is there before the DMA starts.
    cpu.fence();
    cpu.store32(base + CTRL_TRIG, control(job));
  }

  /**
   * Stops new transfers. Those in flight still land, and CHAN_ABORT clears before they have
   * (RP2040-E13), so only BUSY tells when the memory is free.
   */
  void requestAbort() {
    cpu.store32(CHAN_ABORT, 1 << channel);
  }

  /** Acquire: no later load sees the memory as it was before the DMA was seen to end. */
  void acquire() {
    cpu.fence();
  }

  private int control(Job<?> job) {
    return EN
        | (job.size.dataSize << DATA_SIZE_SHIFT)
        | (job.source.increments() ? INCR_READ : 0)
        | (job.destination.increments() ? INCR_WRITE : 0)
        | RING_ON_WRITES
        | (job.ringBits << RING_SIZE_SHIFT)
        // A channel's own number means no chain. Left at 0, it would start channel 0 (H17).
        | (channel << CHAIN_TO_SHIFT)
        | (job.dreq << TREQ_SEL_SHIFT);
  }
}
