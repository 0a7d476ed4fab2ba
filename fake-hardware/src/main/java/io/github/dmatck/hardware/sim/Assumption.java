package io.github.dmatck.hardware.sim;

import java.util.List;
import java.util.stream.Stream;

/** Each unknown of the chip, by its likeliest reading, which the model follows by default. */
public enum Assumption implements Reading {
  PAST_END_OF_MEMORY("H10", "An address just past the end of ROM or SRAM gives a bus error."),
  UNUSED_OFFSET("H10", "An unused offset in a block reads as 0 and ignores writes."),
  ACCESS_IN_RESET("H10", "A block that is held in reset reads as 0 and ignores writes."),
  ALIAS_NULL_TRIGGER("H12", "An alias write is a null trigger if the register ends up as 0."),
  ALIAS_ON_FLAGS(
      "H12",
      "An alias write to INTR, CTRL or a self-clearing register works on what a read gives."),
  ALIAS_ON_COUNT("H12", "An alias write to TRANS_COUNT works on the live count."),
  RECEIVER_IS_SERVED(
      "H14", "Other masters never keep a channel from an SPI until its FIFO overruns."),
  RESERVED_DATA_SIZE("H16", "DATA_SIZE 3 moves words."),
  MISSING_CHANNELS("H18", "Channels 12 to 15 have interrupt enable and force bits."),
  NULL_TRIGGER_FLAG(
      "H22", "A null trigger interrupts if IRQ_QUIET is set after it, even if busy or disabled."),
  ZERO_COUNT("H25", "A trigger with a count of 0 completes at once, with no bus access."),
  COMPLETION_WHILE_PAUSED("H26", "A sequence that ends while EN is 0 still interrupts and chains."),
  CHAIN_TO_MISSING_CHANNEL("H27", "A CHAIN_TO of 12 to 15 triggers nothing."),
  REPROGRAMMED_IN_FLIGHT("H29", "A new address, size or TREQ_SEL applies from the next issue."),
  UNALIGNED_TRANSFER("H33", "The DMA ignores the address bits below the transfer size."),
  IDLE_CREDITS("H39", "An idle channel holds no DREQ credits."),
  TIMER_WITHOUT_DIVISOR("H40", "A pacing timer with a Y of 0 requests in every cycle."),
  FORCE_IGNORES_ENABLE("H44", "INTF forces an interrupt whatever INTE holds."),
  TRIGGER_AFTER_ERROR("H47", "A channel ignores triggers until its error flags are cleared."),
  CHAIN_AFTER_ERROR("H47", "A bus error does not fire CHAIN_TO."),
  CHAIN_AFTER_ABORT("H52", "An abort fires CHAIN_TO if, and only if, transfers were in flight."),
  SNIFFER_UPPER_BITS("H56", "A CRC-16 leaves 0 in bits 31 to 16 of the sniffer."),
  SNIFFER_PARITY("H56", "Parity starts from bit 0 of the seed, and leaves 0 in the other bits."),
  SNIFFER_RESERVED_MODE("H56", "A reserved CALC leaves the sniffer's result as it is."),
  UNASSIGNED_DREQ("H61", "A TREQ_SEL of 40 to 58 never requests."),
  READY_AFTER_RESET("H63", "A block works as soon as its reset is released."),
  DIVISION_BY_ZERO(
      "H66", "A division by 0 leaves the dividend over and gives all ones, or minus its sign."),
  UNFINISHED_DIVISION("H66", "A division that is not ready, or was cancelled, shows its result."),
  EMPTY_FIFO("H68", "Reading an empty SPI or UART FIFO gives 0."),
  ZERO_DIVIDER("H68", "An SPI or UART whose clock divider is 0 moves no frame."),
  RESERVED_FRAME_SIZE("H68", "An SPI with a DSS of 0 to 2 sends frames of DSS + 1 bits."),
  RESERVED_FIFO_LEVEL("H69", "A UART FIFO level of 5 to 7 in IFLS means half full."),
  TIMEOUT_WITHDRAWN("H69", "Reading any frame starts a UART's receive timeout again."),
  CREDITS_WITHDRAWN("H70", "A channel loses its credits when an SPI or UART stops requesting."),
  UNCHAINED_ABORT("M8", "On an RP2350, the abort of a channel that chains to none starts nothing.");

  private final String fact;
  private final String statement;

  Assumption(String fact, String statement) {
    this.fact = fact;
    this.statement = statement;
  }

  /** Returns the id of the open question in the manual's list of facts. */
  public String fact() {
    return fact;
  }

  /** Returns the other readings of this unknown: at least one. */
  public List<Alternative> alternatives() {
    return Stream.of(Alternative.values()).filter(it -> it.unknown() == this).toList();
  }

  @Override
  public Assumption unknown() {
    return this;
  }

  @Override
  public String statement() {
    return statement;
  }
}
