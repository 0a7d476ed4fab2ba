package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.dma.DmaLayout;
import java.util.List;
import java.util.stream.Stream;

/**
 * A chip as data.
 *
 * @param cores the first starts the program, and may launch a second
 * @param releasedByRom the bits of RESETS that are clear as a program starts
 * @param blocks in the order in which they are built
 */
public record ChipDescription(int cores, DmaLayout dma, int releasedByRom, List<Block> blocks) {
  /** Returns the same, without any core but the first. */
  public ChipDescription withOneCore() {
    return new ChipDescription(1, dma, releasedByRom, blocks);
  }

  /** Returns the same, with other blocks plugged in where these have their addresses. */
  public ChipDescription with(Block... plugged) {
    return new ChipDescription(
        cores,
        dma,
        releasedByRom,
        blocks.stream()
            .map(
                own ->
                    Stream.of(plugged).filter(it -> it.base() == own.base()).findAny().orElse(own))
            .toList());
  }
}
