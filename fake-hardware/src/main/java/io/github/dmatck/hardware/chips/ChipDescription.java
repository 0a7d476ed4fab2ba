package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.Processor;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.Reading;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.hardware.sim.Rom;
import java.util.List;
import java.util.Set;

/**
 * A chip as data.
 *
 * @param cores the first starts the program, and may launch a second
 * @param releasedByRom the bits of RESETS that are clear as a program starts
 * @param known the readings of the model's unknowns that are facts of this chip
 * @param blocks in the order in which they are built
 */
public record ChipDescription(
    Revision revision,
    Processor processor,
    int cores,
    MemoryMap map,
    Rom rom,
    ClockTree.Bases clocks,
    DmaLayout dma,
    int releasedByRom,
    Set<Reading> known,
    List<Block> blocks) {
  /** Returns the chip's name, such as "RP2040". */
  public String name() {
    return revision.name();
  }

  /**
   * Returns the chip for scenarios: with one core, and paced ports for its first two PIO blocks.
   */
  public ChipDescription withTestPorts() {
    return new ChipDescription(
        revision,
        processor,
        1,
        map,
        rom,
        clocks,
        dma,
        releasedByRom,
        known,
        blocks.stream()
            .map(
                block ->
                    block.base() == MemoryMap.PIO0_BASE || block.base() == MemoryMap.PIO1_BASE
                        ? Blocks.testPorts(block)
                        : block)
            .toList());
  }
}
