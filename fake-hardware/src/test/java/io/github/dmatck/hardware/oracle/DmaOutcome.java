package io.github.dmatck.hardware.oracle;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ChipObserver;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The registers at each of a program's rests, and the memory at its end. */
final class DmaOutcome {
  /** What our model had to guess or leave out. */
  final List<String> doubts = new ArrayList<>();

  private final List<int[]> rests = new ArrayList<>();
  private final byte[] memory = new byte[DmaProgram.MEMORY_BYTES];

  /** Runs a program on our model, with the DMA's timing as it stands. */
  static DmaOutcome run(DmaProgram program, Chip chip) {
    DmaOutcome outcome = new DmaOutcome();
    chip.observe(outcome.new Doubts());
    chip.sram().write(DmaProgram.MEMORY, program.memory);
    for (DmaProgram.Step step : program.steps) {
      chip.clock().tick(step.isRest() ? DmaProgram.REST_CYCLES : 1);
      switch (step.size()) {
        case 1 -> chip.bus().store8(step.address(), step.value());
        case 2 -> chip.bus().store16(step.address(), step.value());
        case 4 -> chip.bus().store32(step.address(), step.value());
        default ->
            outcome.rests.add(DmaProgram.REGISTERS.stream().mapToInt(chip.bus()::load32).toArray());
      }
    }
    ByteBuffer.wrap(outcome.memory).put(chip.sram().read(DmaProgram.MEMORY, outcome.memory.length));
    return outcome;
  }

  static DmaOutcome readFrom(ByteBuffer in, DmaProgram program) {
    DmaOutcome outcome = new DmaOutcome();
    for (DmaProgram.Step step : program.steps) {
      if (step.isRest()) {
        outcome.rests.add(DmaProgram.REGISTERS.stream().mapToInt(unused -> in.getInt()).toArray());
      }
    }
    in.get(outcome.memory);
    return outcome;
  }

  /** Returns what a register held at the last rest. */
  int last(int register) {
    return rests.get(rests.size() - 1)[DmaProgram.REGISTERS.indexOf(register)];
  }

  Optional<String> firstDifferenceFrom(DmaOutcome oracle) {
    for (int rest = 0; rest < rests.size(); rest++) {
      int[] ours = rests.get(rest);
      int[] theirs = oracle.rests.get(rest);
      int n = Arrays.mismatch(ours, theirs);
      if (n >= 0) {
        String name = Rp2040.DESCRIPTION.dma().registerName(DmaProgram.REGISTERS.get(n));
        return Optional.of(
            "%s is %08X, not %08X, at rest %d".formatted(name, ours[n], theirs[n], rest + 1));
      }
    }
    int n = Arrays.mismatch(memory, oracle.memory);
    return n < 0
        ? Optional.empty()
        : Optional.of(
            "memory at %08X is %02X, not %02X"
                .formatted(DmaProgram.MEMORY + n, memory[n], oracle.memory[n]));
  }

  private final class Doubts implements ChipObserver {
    @Override
    public void assumed(Assumption assumption) {
      doubts.add(assumption.name());
    }

    @Override
    public void unmodelled(int address) {
      doubts.add("0x%08X".formatted(address));
    }
  }
}
