package io.github.dmatck.finding;

import java.util.Optional;
import java.util.stream.Stream;

/** What code that uses buffers must not do. Ids are permanent; duties are no part of a verdict. */
public enum Duty implements Clause {
  USE_1(
      "The DMA stays within what is lent",
      "The caller must not start the DMA on a region that is not lent, or let it run past one."),
  USE_2(
      "A buffer is taken only after the end was seen",
      "The caller must not take a buffer before the end was observed, or while the DMA can still"
          + " touch it."),
  USE_3(
      "A scoped lease is always taken",
      "The caller must not drop a scoped lease, or end without taking it."),
  USE_4(
      "The CPU leaves a lent region alone",
      "The caller must not store to a lent region, or load from one that the DMA may write."),
  USE_5(
      "Memory outlives the DMA's use of it",
      "The caller must not let memory die under the DMA: freed, a popped frame, a dead process."),
  USE_6(
      "A read-only share is not written",
      "The caller must not write through a read-only process buffer's pointer."),
  USE_7(
      "A share's pointer rests during mut_enter",
      "The caller must not use a process buffer's pointer, from the CPU or the DMA, during"
          + " mut_enter."),
  USE_8(
      "The DMA gets addresses and settings that can be meant",
      "The caller must not give the DMA an address or a setting that cannot be meant: null,"
          + " misaligned, unmapped, flash as a destination, a ring that is not aligned to its size,"
          + " a reserved TREQ_SEL or DATA_SIZE, or a PWM slice that never runs."),
  USE_9(
      "The outcome does not depend on the DMA's timing",
      "The program must not fail or hang under one timing that the chip allows, and not under"
          + " another."),
  USE_10(
      "What is awaited can come",
      "The program must not wait for what cannot come: a transfer whose request nothing can raise,"
          + " a completion that cannot reach its handler, or a return from a handler that never"
          + " clears its flag."),
  USE_11(
      "No data is lost or invented at a FIFO",
      "The program must not let the DMA write a full FIFO or read an empty one, or let one overflow"
          + " in the middle of a transfer."),
  USE_12(
      "A channel that is in use is left alone",
      "The program must not start or redirect a channel that is busy, or on which a running chain"
          + " depends."),
  USE_13(
      "No completion is lost or invented",
      "The program must not clear a completion that its owner has not seen, or act on one that has"
          + " not happened."),
  USE_14(
      "Chip select is held until the last bit has left",
      "The program must not release chip select while the SPI still sends what the DMA gave it."),
  USE_15(
      "The DMA leaves the flash alone while that is written",
      "The program must not let the DMA read flash while it is being erased or programmed."),
  USE_16(
      "A chain is cut before it is aborted",
      "On an RP2350, the program must not abort a channel that can still trigger another.");

  private final String title;
  private final String statement;

  Duty(String title, String statement) {
    this.title = title;
    this.statement = statement;
  }

  /** Finds a duty by its id, in either case. */
  public static Optional<Duty> byId(String id) {
    return Stream.of(values()).filter(duty -> duty.id().equalsIgnoreCase(id)).findFirst();
  }

  @Override
  public String id() {
    return name().replace('_', '-');
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String statement() {
    return statement;
  }
}
