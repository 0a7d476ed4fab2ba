package io.github.dmatck.program;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Assembles a straight run of loads, stores and waits into an ELF file, with no compiler. */
final class Script {
  private static final int ORIGIN = 0x1000_0100;
  private static final int DMA_VECTOR = 4 * (16 + 11);
  private static final int HEADERS = 52 + 32;

  private final ByteBuffer image = ByteBuffer.allocate(0x2000).order(ByteOrder.LITTLE_ENDIAN);

  Script() {
    image.putInt(0x2004_2000).putInt(ORIGIN + 0xC1).position(0xC0);
  }

  Script store(int address, int value) {
    return constant(0, address).constant(1, value).emit(0x6001); // str r1, [r0]
  }

  Script load(int address) {
    return constant(0, address).emit(0x6801); // ldr r1, [r0]
  }

  /** Waits until some of these bits are set, or until all are clear. */
  Script await(int address, int bits, boolean set) {
    // ldr r1, [r0]; tst r1, r2; beq or bne back
    return constant(0, address).constant(2, bits).emit(0x6801, 0x4211, set ? 0xD0FC : 0xD1FC);
  }

  Script delay(int cycles) {
    return constant(0, cycles).emit(0x3803, 0xD8FD); // subs r0, #3; bhi back
  }

  /** Lowers the stack pointer, or raises it again. */
  Script moveStack(int bytes) {
    return emit((bytes < 0 ? 0xB080 : 0xB000) | Math.abs(bytes) / 4);
  }

  Script exit(boolean succeeds) {
    return constant(0, 0x18).constant(1, succeeds ? 0x20026 : 0x20023).emit(0xBEAB);
  }

  Script idle() {
    return emit(0xE7FE);
  }

  /** Runs the steps unless some of these bits are set. */
  Script unless(int address, int bits, Consumer<Script> steps) {
    constant(0, address).constant(2, bits).emit(0x6801, 0x4211);
    return skipping(0xD100, steps);
  }

  /** Gives DMA_IRQ_0 a handler. */
  Script onInterrupt(Consumer<Script> steps) {
    image.putInt(DMA_VECTOR, ORIGIN + image.position() + 3);
    return skipping(0xE000, steps.andThen(script -> script.emit(0x4770))); // bx lr
  }

  Path writeTo(Path file) throws IOException {
    ByteBuffer elf = ByteBuffer.allocate(HEADERS + image.position()).order(ByteOrder.LITTLE_ENDIAN);
    elf.put(new byte[] {0x7F, 'E', 'L', 'F', 1, 1, 1}).position(16);
    elf.putShort((short) 2).putShort((short) 40).putInt(1).putInt(ORIGIN).putInt(52).position(42);
    elf.putShort((short) 32).putShort((short) 1).position(52);
    elf.putInt(1).putInt(HEADERS).putInt(ORIGIN).putInt(ORIGIN);
    elf.putInt(image.position()).putInt(image.position()).position(HEADERS);
    return Files.write(file, elf.put(image.array(), 0, image.position()).array());
  }

  private Script skipping(int branch, Consumer<Script> steps) {
    int at = image.position();
    steps.accept(emit(0));
    image.putShort(at, (short) (branch | (image.position() - at - 4) / 2));
    return this;
  }

  /** Builds it a byte at a time: movs, then lsls and adds. */
  private Script constant(int register, int value) {
    emit(0x2000 | register << 8 | value >>> 24);
    for (int shift = 16; shift >= 0; shift -= 8) {
      emit(0x0200 | register << 3 | register, 0x3000 | register << 8 | (value >>> shift & 0xFF));
    }
    return this;
  }

  private Script emit(int... instructions) {
    for (int instruction : instructions) {
      image.putShort((short) instruction);
    }
    return this;
  }
}
