package io.github.dmatck.hardware.sim;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Assembles the few Thumb instructions that the ROM needs. A method is named by its mnemonic. */
final class ThumbBuilder {
  private static final int CAPACITY = 0x800;

  private final ByteBuffer image = ByteBuffer.allocate(CAPACITY).order(ByteOrder.LITTLE_ENDIAN);
  private final Map<String, Integer> labels = new HashMap<>();
  private final List<Runnable> fixUps = new ArrayList<>();

  /** Returns the image from address 0, padded to whole words. */
  byte[] build() {
    fixUps.forEach(Runnable::run);
    return Arrays.copyOf(image.array(), (image.position() + 3) & ~3);
  }

  ThumbBuilder origin(int address) {
    image.position(address);
    return this;
  }

  ThumbBuilder alignToWord() {
    return origin((image.position() + 3) & ~3);
  }

  ThumbBuilder label(String name) {
    labels.put(name, image.position());
    return this;
  }

  ThumbBuilder halfword(int value) {
    image.putShort((short) value);
    return this;
  }

  ThumbBuilder dataPointer(String label) {
    return pointer(label, 0);
  }

  ThumbBuilder codePointer(String label) {
    return pointer(label, 1);
  }

  ThumbBuilder mov(int to, int from) {
    return halfword(0x4600 | (to & 8) << 4 | from << 3 | (to & 7));
  }

  ThumbBuilder movsImmediate(int to, int value) {
    return halfword(0x2000 | to << 8 | value);
  }

  /** Builds a word up in a register, byte by byte. */
  ThumbBuilder constant(int to, int value) {
    movsImmediate(to, value >>> 24);
    for (int shift = 16; shift >= 0; shift -= 8) {
      lsls(to, to, 8).addsImmediate(to, value >>> shift & 0xFF);
    }
    return this;
  }

  ThumbBuilder cmpImmediate(int register, int value) {
    return halfword(0x2800 | register << 8 | value);
  }

  ThumbBuilder addsImmediate(int register, int value) {
    return halfword(0x3000 | register << 8 | value);
  }

  ThumbBuilder subsImmediate(int register, int value) {
    return halfword(0x3800 | register << 8 | value);
  }

  ThumbBuilder lsls(int to, int from, int bits) {
    return pair(bits << 6, to, from);
  }

  ThumbBuilder lsrs(int to, int from, int bits) {
    return pair(0x0800 | bits << 6, to, from);
  }

  ThumbBuilder adcs(int to, int from) {
    return pair(0x4140, to, from);
  }

  ThumbBuilder cmp(int left, int right) {
    return pair(0x4280, left, right);
  }

  ThumbBuilder orrs(int to, int from) {
    return pair(0x4300, to, from);
  }

  ThumbBuilder uxtb(int to, int from) {
    return pair(0xB2C0, to, from);
  }

  ThumbBuilder strb(int value, int address) {
    return pair(0x7000, value, address);
  }

  ThumbBuilder ldrb(int value, int address) {
    return pair(0x7800, value, address);
  }

  ThumbBuilder ldrh(int value, int address) {
    return pair(0x8800, value, address);
  }

  ThumbBuilder stmia(int address, int value) {
    return halfword(0xC000 | address << 8 | 1 << value);
  }

  ThumbBuilder ldmia(int address, int value) {
    return halfword(0xC800 | address << 8 | 1 << value);
  }

  ThumbBuilder ldr(int value, int address) {
    return pair(0x6800, value, address);
  }

  ThumbBuilder str(int value, int address, int offset) {
    return pair(0x6000 | offset << 4, value, address);
  }

  ThumbBuilder wfi() {
    return halfword(0xBF30);
  }

  ThumbBuilder udf(int number) {
    return halfword(0xDE00 | number);
  }

  ThumbBuilder bxLr() {
    return halfword(0x4770);
  }

  ThumbBuilder beq(String label) {
    return branch(0xD000, 0xFF, label);
  }

  ThumbBuilder bne(String label) {
    return branch(0xD100, 0xFF, label);
  }

  ThumbBuilder blo(String label) {
    return branch(0xD300, 0xFF, label);
  }

  ThumbBuilder bal(String label) {
    return branch(0xE000, 0x7FF, label);
  }

  private ThumbBuilder pair(int opcode, int low, int high) {
    return halfword(opcode | high << 3 | low);
  }

  private ThumbBuilder pointer(String label, int thumbBit) {
    int at = image.position();
    fixUps.add(() -> image.putShort(at, (short) (addressOf(label) | thumbBit)));
    return halfword(0);
  }

  private ThumbBuilder branch(int opcode, int offsetBits, String label) {
    int at = image.position();
    fixUps.add(
        () ->
            image.putShort(at, (short) (opcode | ((addressOf(label) - at - 4) / 2 & offsetBits))));
    return halfword(0);
  }

  private int addressOf(String label) {
    Integer address = labels.get(label);
    if (address == null) {
      throw new IllegalStateException("no such label: " + label);
    }
    return address;
  }
}
