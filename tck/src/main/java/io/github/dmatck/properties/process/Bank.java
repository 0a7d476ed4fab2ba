package io.github.dmatck.properties.process;

import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Patterns;

/** The memory of one process at a time, and what it should hold. */
final class Bank {
  /** Indexes gather at a share's ends, and filling all of a long one would take too long. */
  private static final int EDGE = 48;

  final Region region;
  private final Sram sram;
  private final byte[] expected;
  private int writes;

  Bank(Sram sram, Region region) {
    this.sram = sram;
    this.region = region;
    expected = new byte[region.bytes()];
  }

  int expected(int address) {
    return expected[address - region.address()] & 0xFF;
  }

  int actual(int address) {
    return sram.peek(address, 1);
  }

  void expect(int address, int value) {
    expected[address - region.address()] = (byte) value;
  }

  /** Writes new bytes to a range, as its process would. */
  void rewrite(int address, int length) {
    int edge = Math.min(length, EDGE);
    fill(address, edge);
    fill(address + length - edge, edge);
  }

  private void fill(int address, int length) {
    byte[] noise = Patterns.noise(length, address + 31 * writes++);
    sram.write(address, noise);
    System.arraycopy(noise, 0, expected, address - region.address(), length);
  }
}
