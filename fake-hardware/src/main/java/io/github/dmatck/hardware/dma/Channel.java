package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SEL;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SIZE;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_UNPACED;

import io.github.dmatck.hardware.bus.ChipObserver.Ending;
import io.github.dmatck.hardware.bus.MemoryMap;

/** One channel's state. Counts are unsigned. */
final class Channel {
  final int index;
  final int bit;

  /** The writable fields of CTRL. */
  int control;

  /** READ_ERROR and WRITE_ERROR, as CTRL shows them. */
  int errors;

  /** The addresses of the next transfer to be issued. */
  int readAddress;

  int writeAddress;
  int reload;

  /** The live TRANS_COUNT: transfers whose write has yet to land. */
  int count;

  int toIssue;
  int inFlight;
  int credits;

  /** The line whose FIFO has overrun since the last sequence, or -1 (H39). */
  int overranOn = -1;

  boolean busy;

  /** How many sequences have begun since the last reset. */
  int triggers;

  /** The cycle from which a triggered channel may issue. */
  long startsAt;

  /** How the present sequence will end once nothing is left to issue or in flight. */
  Ending ending = Ending.COMPLETED;

  /** The error flag that a sequence ending in a bus error will set. */
  int pendingError;

  /** Whether the present sequence has fired its chain ahead of its last write. */
  boolean chainedEarly;

  /** Whether the present sequence has run out while paused, and ends once EN is set (H26). */
  boolean endsOnResume;

  Channel(int index) {
    this.index = index;
    this.bit = 1 << index;
  }

  void reset() {
    control = 0;
    errors = 0;
    readAddress = 0;
    writeAddress = 0;
    reload = 0;
    count = 0;
    toIssue = 0;
    inFlight = 0;
    credits = 0;
    overranOn = -1;
    busy = false;
    endsOnResume = false;
    triggers = 0;
  }

  boolean has(int controlBits) {
    return (control & controlBits) != 0;
  }

  /** Returns the bytes in one transfer. */
  int size() {
    return Math.min(4, 1 << dataSize());
  }

  int dataSize() {
    return (control & DATA_SIZE) >> DATA_SIZE_SHIFT;
  }

  int chainTo() {
    return (control & CHAIN_TO) >> CHAIN_TO_SHIFT;
  }

  int treq() {
    return (control & TREQ_SEL) >> TREQ_SEL_SHIFT;
  }

  boolean isPaced() {
    return treq() != TREQ_UNPACED;
  }

  boolean copiesMemory() {
    return !isPaced()
        && Integer.compareUnsigned(readAddress, MemoryMap.APB_BASE) < 0
        && MemoryMap.isSram(writeAddress);
  }

  /** H20 and H21. */
  boolean isReady() {
    return !busy && has(EN);
  }

  boolean wantsToIssue() {
    return toIssue != 0 && has(EN) && (credits > 0 || !isPaced());
  }

  boolean hasRunOut() {
    return busy && toIssue == 0 && inFlight == 0;
  }

  /** Tells whether SRAM holds all that is in flight and left to move. */
  boolean staysInSram() {
    return count > 0 && staysInSram(readAddress) && staysInSram(writeAddress);
  }

  private boolean staysInSram(int next) {
    int oldest = next - inFlight * size();
    return oldest >= MemoryMap.SRAM_BASE
        && oldest + ((count + 1L) << dataSize()) <= MemoryMap.SRAM_END;
  }

  /** Steps both addresses past one transfer (H30, H31). */
  void stepAddresses(int size) {
    if (has(INCR_READ)) {
      readAddress = step(readAddress, size, !has(RING_SEL));
    }
    if (has(INCR_WRITE)) {
      writeAddress = step(writeAddress, size, has(RING_SEL));
    }
  }

  private int step(int address, int size, boolean ringSide) {
    if (!ringSide || !has(RING_SIZE)) {
      return address + size;
    }
    int mask = (1 << ((control & RING_SIZE) >> RING_SIZE_SHIFT)) - 1;
    return (address & ~mask) | ((address + size) & mask);
  }
}
