package io.github.dmatck.hardware.sim;

import java.util.EnumSet;
import java.util.Set;

/** The less likely readings of the chip's unknowns. Saved cases store their names. */
public enum Alternative implements Reading {
  MEMORY_REPEATS(Assumption.PAST_END_OF_MEMORY, "ROM and SRAM repeat just past their ends."),
  UNUSED_OFFSET_FAULTS(Assumption.UNUSED_OFFSET, "An unused offset in a block gives a bus error."),
  ACCESS_IN_RESET_FAULTS(
      Assumption.ACCESS_IN_RESET, "A block that is held in reset gives a bus error."),
  NULL_TRIGGER_BY_MASK(
      Assumption.ALIAS_NULL_TRIGGER, "An alias write is a null trigger if its mask is 0."),
  ALIAS_WRITES_FLAGS_PLAINLY(
      Assumption.ALIAS_ON_FLAGS,
      "INTR, CTRL's error flags and self-clearing registers take an alias as a plain write."),
  ALIAS_ON_RELOAD_VALUE(
      Assumption.ALIAS_ON_COUNT, "An alias write to TRANS_COUNT works on the reload value."),
  RECEIVER_STARVES(
      Assumption.RECEIVER_IS_SERVED,
      "Other masters can keep a channel from an SPI until its FIFO overruns."),
  RESERVED_SIZE_MOVES_BYTES(Assumption.RESERVED_DATA_SIZE, "DATA_SIZE 3 moves bytes."),
  MISSING_CHANNELS_HAVE_NO_BITS(
      Assumption.MISSING_CHANNELS, "Channels 12 to 15 have no interrupt enable or force bits."),
  NULL_TRIGGER_BY_OLD_CONTROL(
      Assumption.NULL_TRIGGER_FLAG,
      "A null trigger does not interrupt if busy or disabled, but does if it clears IRQ_QUIET."),
  ZERO_COUNT_IS_IGNORED(
      Assumption.ZERO_COUNT, "A trigger with a count of 0 is ignored, and raises no interrupt."),
  ZERO_COUNT_STAYS_BUSY(
      Assumption.ZERO_COUNT,
      "A trigger with a count of 0 leaves the channel busy until it is aborted."),
  PAUSED_END_IS_SILENT(
      Assumption.COMPLETION_WHILE_PAUSED,
      "A sequence that ends while EN is 0 neither interrupts nor chains."),
  PAUSED_END_WAITS(
      Assumption.COMPLETION_WHILE_PAUSED,
      "A sequence cannot end while EN is 0: it stays busy until EN is set."),
  CHAIN_TO_WRAPS(
      Assumption.CHAIN_TO_MISSING_CHANNEL, "A CHAIN_TO of 12 to 15 triggers channel 4 to 7."),
  REPROGRAMMING_IS_LOST(
      Assumption.REPROGRAMMED_IN_FLIGHT,
      "A new address, size or TREQ_SEL is lost while transfers are in flight."),
  UNALIGNED_TRANSFER_FAULTS(
      Assumption.UNALIGNED_TRANSFER,
      "An address that is not aligned to the transfer size gives a bus error."),
  IDLE_CHANNEL_GATHERS_CREDITS(
      Assumption.IDLE_CREDITS,
      "An idle channel gathers DREQ credits. After an RX overrun its next sequence"
          + " spends them, even on an empty FIFO."),
  TIMER_WITHOUT_DIVISOR_STOPS(
      Assumption.TIMER_WITHOUT_DIVISOR, "A pacing timer with a Y of 0 never requests."),
  FORCE_NEEDS_ENABLE(
      Assumption.FORCE_IGNORES_ENABLE, "INTF forces an interrupt only where INTE is set."),
  ERROR_ALLOWS_TRIGGERS(
      Assumption.TRIGGER_AFTER_ERROR, "A channel accepts triggers while its error flags are set."),
  ERROR_CHAINS(Assumption.CHAIN_AFTER_ERROR, "A bus error fires CHAIN_TO."),
  ABORT_NEVER_CHAINS(Assumption.CHAIN_AFTER_ABORT, "An abort never fires CHAIN_TO."),
  ABORT_ALWAYS_CHAINS(
      Assumption.CHAIN_AFTER_ABORT, "An abort of a busy channel always fires CHAIN_TO."),
  CRC16_KEEPS_UPPER_BITS(
      Assumption.SNIFFER_UPPER_BITS, "A CRC-16 leaves bits 31 to 16 of the sniffer as they were."),
  PARITY_OF_WHOLE_SEED(Assumption.SNIFFER_PARITY, "Parity counts every bit of the seed."),
  RESERVED_MODE_SUMS(Assumption.SNIFFER_RESERVED_MODE, "A reserved CALC adds the data up."),
  UNASSIGNED_DREQ_REQUESTS(Assumption.UNASSIGNED_DREQ, "A TREQ_SEL of 40 to 58 always requests."),
  LATE_AFTER_RESET(
      Assumption.READY_AFTER_RESET,
      "A block misses its first access after a reset, unless RESET_DONE was read."),
  DIVISION_BY_ZERO_GIVES_ZERO(
      Assumption.DIVISION_BY_ZERO, "A division by 0 gives 0, with nothing left over."),
  UNFINISHED_DIVISION_IS_WRONG(
      Assumption.UNFINISHED_DIVISION,
      "A division that is not ready, or was cancelled, shows a wrong result."),
  EMPTY_FIFO_IS_STALE(
      Assumption.EMPTY_FIFO, "Reading an empty SPI or UART FIFO gives its last frame again."),
  ZERO_DIVIDER_RACES(
      Assumption.ZERO_DIVIDER,
      "An SPI or UART whose clock divider is 0 moves a frame in each cycle."),
  RESERVED_FRAMES_HAVE_4_BITS(
      Assumption.RESERVED_FRAME_SIZE, "An SPI with a DSS of 0 to 2 sends frames of 4 bits."),
  RESERVED_FIFO_LEVEL_IS_HIGHEST(
      Assumption.RESERVED_FIFO_LEVEL,
      "A UART FIFO level of 5 to 7 in IFLS means seven eighths full."),
  TIMEOUT_STANDS_UNTIL_EMPTY(
      Assumption.TIMEOUT_WITHDRAWN, "A UART's receive timeout stands until its FIFO is empty."),
  CREDITS_ARE_KEPT(
      Assumption.CREDITS_WITHDRAWN,
      "A channel keeps its credits when an SPI or UART stops requesting."),
  ABORT_RESTARTS(
      Assumption.UNCHAINED_ABORT,
      "On an RP2350, an abort can start the same channel again unless its EN is clear"
          + " (erratum RP2350-E5).");

  private final Assumption unknown;
  private final String statement;

  Alternative(Assumption unknown, String statement) {
    this.unknown = unknown;
    this.statement = statement;
  }

  @Override
  public Assumption unknown() {
    return unknown;
  }

  @Override
  public String statement() {
    return statement;
  }

  /** Returns a new set of those readings that are not the likeliest. */
  public static Set<Alternative> among(Set<Reading> readings) {
    Set<Alternative> alternatives = EnumSet.noneOf(Alternative.class);
    for (Reading reading : readings) {
      if (reading instanceof Alternative alternative) {
        alternatives.add(alternative);
      }
    }
    return alternatives;
  }
}
