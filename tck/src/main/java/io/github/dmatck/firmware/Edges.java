package io.github.dmatck.firmware;

import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.subject.StaleRead;
import org.jspecify.annotations.Nullable;

/**
 * The first and last word of a buffer, as they were when this was made.
 *
 * <p>A compiler fence leaves no instruction, so it can only be judged by its effects. Firmware
 * therefore stores these words of a source, and loads those of a destination, right beside its call
 * of the HAL, where a compiler would move them if the fence were missing.
 */
final class Edges {
  final int first;
  final int last;

  private final Sram sram;
  private final int size;
  private final int firstAddress;
  private final int lastAddress;

  private Edges(Sram sram, Memory memory) {
    this.sram = sram;
    size = memory.wordSize();
    firstAddress = memory.address();
    lastAddress = firstAddress + (memory.length() - 1) * size;
    first = sram.peek(firstAddress, size);
    last = sram.peek(lastAddress, size);
  }

  /** Returns nothing for a peripheral, an empty buffer, or words that the CPU cannot load. */
  static @Nullable Edges of(Sram sram, Endpoint endpoint) {
    return endpoint instanceof Memory memory
            && memory.length() != 0
            && (memory.wordSize() == 1 || memory.wordSize() == 2 || memory.wordSize() == 4)
            && memory.address() % memory.wordSize() == 0
        ? new Edges(sram, memory)
        : null;
  }

  /** Makes both words wrong until the firmware has stored them. */
  void spoil() {
    sram.poke(firstAddress, size, ~first);
    sram.poke(lastAddress, size, ~last);
  }

  /** Undoes {@link #spoil}, but hides nothing else that was stored since. */
  void restore() {
    restore(firstAddress, first);
    restore(lastAddress, last);
  }

  private void restore(int address, int value) {
    if ((sram.peek(address, size) ^ value) == -1 >>> (32 - 8 * size)) {
      sram.poke(address, size, value);
    }
  }

  /** Throws unless the firmware loaded just these words. */
  void checkLoaded(int loadedFirst, int loadedLast) {
    if (loadedFirst != first) {
      throw new StaleRead(firstAddress, loadedFirst, first);
    }
    if (loadedLast != last) {
      throw new StaleRead(lastAddress, loadedLast, last);
    }
  }
}
