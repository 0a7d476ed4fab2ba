package io.github.dmatck.firmware;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import java.util.function.BiFunction;

/**
 * The tables of the firmware interface, which the C headers and the Rust crate must match. Each
 * starts with its size and its number, and each field is one word. A table only grows at its end.
 */
enum TableLayout {
  TRANSFER(
      1,
      48,
      TransferBridge::read,
      """
      ownerships fences unequal_lengths flags start? run_scoped? is_done? wait? abort? close?
      completion dma_irq_0? dma_irq_1? on_forget? routes word_sizes channels least_words most_words
      caller_duties claim? release? progress?
      """),
  BUFFER(
      2,
      48,
      GuestBuffer::read,
      "ownerships accesses word_sizes flags wrap? span! moved? close? invalid_elements load?"),
  SLICE(
      3,
      64,
      GuestSlice::read,
      """
      ownerships accesses word_sizes flags wrap? span! moved? close? policies forms nesting depth
      cut! unwrap!
      """),
  LEASE(
      4,
      44,
      LeaseBridge::read,
      "ownerships kinds lend! span! take! guarded_take? print? move? close?"),
  PROCESS(
      5,
      56,
      ProcessBridge::read,
      """
      flags share! make_default? len! ptr! mut_ptr! enter! mut_enter! load! store! close?
      occupant_changed? copy_to? copy_from?
      """),
  STREAM(
      6,
      56,
      StreamBridge::read,
      """
      ownership word_sizes pair_count pairs start_double_buffer? start_duplex? queue? swap? is_done?
      wait? abort? close? fences dma_irq_0? dma_irq_1? fifos_left_to_caller routes channels
      least_words most_words endless filler start_ring? read_ring? stop_ring?
      start_samples? copy_samples? flush_samples? has_lost? stop_samples? block_words fifo
      """),
  SERIAL(
      7,
      32,
      SerialBridge::read,
      "driver_count drivers open! perform! dma_irq_0? dma_irq_1? pins_left_to_caller");

  /** An entry of the serial table's list of drivers. */
  static final String SERIAL_DRIVER = "name bus calls operations features";

  final int number;

  /** The size of the oldest such table. The fields that one lacks read as 0. */
  final int leastSize;

  /** The names. That of a function ends in "!" if every adapter has it, and else in "?". */
  final String fields;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  final Reader reader;

  /** Checks a table, and returns what implements its profile's SPI by calling the firmware. */
  interface Reader {
    BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter;
  }

  TableLayout(int number, int leastSize, Reader reader, String fields) {
    this.number = number;
    this.leastSize = leastSize;
    this.reader = reader;
    this.fields = "size profile " + fields;
  }

  Profile profile() {
    return Profile.valueOf(name());
  }
}
