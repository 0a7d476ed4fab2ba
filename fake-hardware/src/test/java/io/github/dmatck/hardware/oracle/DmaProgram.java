package io.github.dmatck.hardware.oracle;

import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNEL_STRIDE;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_TCR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS1;
import static io.github.dmatck.hardware.dma.DmaRegisters.N_CHANNELS;

import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.dma.DmaRegisters;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Stores by the CPU, and rests. A rest lets the DMA finish, and then reads its registers. */
final class DmaProgram {
  static final int MEMORY = 0x2001_0000;
  static final int MEMORY_BYTES = 0x2000;
  static final int REST_CYCLES = 2000;

  /** What a rest reads. */
  static final List<Integer> REGISTERS =
      IntStream.concat(
              IntStream.range(0, CHANNELS).flatMap(DmaProgram::registersOf),
              IntStream.of(INTR, INTE0, INTF0, INTS0, INTE1, INTF1, INTS1, N_CHANNELS))
          .boxed()
          .toList();

  /** A store, or with a size of 0 a rest. */
  record Step(int address, int size, int value) {
    boolean isRest() {
      return size == 0;
    }

    @Override
    public String toString() {
      String digits = "%0" + 2 * size + "X";
      return isRest()
          ? "rest"
          : Rp2040.DESCRIPTION.dma().registerName(address) + " = " + digits.formatted(value);
    }
  }

  final byte[] memory = new byte[MEMORY_BYTES];
  final List<Step> steps = new ArrayList<>();

  /** Starts with no steps, and random bytes in memory. */
  DmaProgram(SplittableRandom random) {
    random.nextBytes(memory);
  }

  DmaProgram store(int address, int size, int value) {
    steps.add(new Step(address, size, value));
    return this;
  }

  DmaProgram write(int address, int value) {
    return store(address, 4, value);
  }

  DmaProgram set(int channel, int offset, int value) {
    return write(DmaRegisters.address(channel, offset), value);
  }

  DmaProgram rest() {
    return store(0, 0, 0);
  }

  private static IntStream registersOf(int channel) {
    IntStream aliases = IntStream.range(0, CHANNEL_STRIDE / 4).map(n -> 4 * n);
    return IntStream.concat(aliases, IntStream.of(DBG_TCR))
        .map(offset -> DmaRegisters.address(channel, offset));
  }
}
