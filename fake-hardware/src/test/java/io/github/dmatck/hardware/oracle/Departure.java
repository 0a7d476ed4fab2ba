package io.github.dmatck.hardware.oracle;

import static io.github.dmatck.hardware.dma.DmaRegisters.AHB_ERROR;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.BUSY;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAN_ABORT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.TIMER0;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_TIMER0;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_UNPACED;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;

import java.util.SplittableRandom;

/**
 * Where rp2040js and our model part, and so where random programs do not go. Each has a program
 * that shows it in some bits of a register, with the value that the fact gives and rp2040js's.
 *
 * <p>Random programs also leave out what rp2040js lacks altogether: transfers in flight (H34, H49,
 * H50, H53), priority (H36), credits (H37) and the sniffer (H55).
 */
enum Departure {
  /** CHAIN_TO resets to 0. In rp2040js it resets to the channel's own number. */
  H17_CHAIN_TO_AT_RESET(address(5, AL1_CTRL), CHAIN_TO, 0, 5 << CHAIN_TO_SHIFT),

  /** A timer of 1/1000 is far from ten transfers after a rest. In rp2040js it runs at Y/X. */
  H40_TIMER_RATE(address(0, AL1_CTRL), BUSY, BUSY, 0),

  /** Reading an unmapped address is a bus error. In rp2040js it yields ones. */
  H45_BUS_ERROR(address(0, AL1_CTRL), AHB_ERROR, AHB_ERROR, 0),

  /** An abort zeroes the count. In rp2040js the count stays. */
  H48_COUNT_AFTER_ABORT(address(0, TRANS_COUNT), ~0, 0, 10),

  /** SRAM has a second, unstriped address. In rp2040js nothing is there, so it yields ones. */
  H6_UNSTRIPED_SRAM(address(1, READ_ADDR), ~0, 42, ~0),

  /** Unknown. We assume that a count of 0 completes, and rp2040js stays busy for good. */
  H25_ZERO_COUNT(address(0, AL1_CTRL), BUSY, 0, BUSY);

  private static final int UNMAPPED = 0x4010_0000;
  private static final int UNSTRIPED_MEMORY = 0x2100_4000;

  final int register;
  final int bits;
  final int ours;
  final int theirs;

  Departure(int register, int bits, int ours, int theirs) {
    this.register = register;
    this.bits = bits;
    this.ours = ours;
    this.theirs = theirs;
  }

  DmaProgram program() {
    DmaProgram program = new DmaProgram(new SplittableRandom(0));
    program.set(0, READ_ADDR, DmaProgram.MEMORY).set(0, WRITE_ADDR, DmaProgram.MEMORY + 4);
    program.set(0, TRANS_COUNT, 10);
    return switch (this) {
      case H17_CHAIN_TO_AT_RESET -> program.rest();
      case H40_TIMER_RATE -> start(program.write(TIMER0, 1 << 16 | 1000), TREQ_TIMER0);
      case H45_BUS_ERROR -> start(program.set(0, READ_ADDR, UNMAPPED), TREQ_UNPACED);
      case H48_COUNT_AFTER_ABORT ->
          start(program, DmaPrograms.SILENT_TREQ).write(CHAN_ABORT, 1).rest();
      case H6_UNSTRIPED_SRAM ->
          program
              .write(DmaProgram.MEMORY, 42)
              .set(0, READ_ADDR, UNSTRIPED_MEMORY)
              .set(0, WRITE_ADDR, address(1, READ_ADDR))
              .set(0, CTRL_TRIG, DmaPrograms.unpaced(2, 0))
              .rest();
      case H25_ZERO_COUNT -> start(program.set(0, TRANS_COUNT, 0), TREQ_UNPACED);
    };
  }

  private static DmaProgram start(DmaProgram program, int treq) {
    return program.set(0, CTRL_TRIG, EN | treq << TREQ_SEL_SHIFT).rest();
  }
}
