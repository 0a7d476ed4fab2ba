package io.github.dmatck.reference;

import io.github.dmatck.hardware.CpuPort;
import java.util.Objects;

/** The right to touch a process's bytes, for the time of one closure. */
final class ProcessBytes {
  private final CpuPort cpu;
  private final int address;
  private final int length;
  private boolean revoked;

  ProcessBytes(CpuPort cpu, int address, int length) {
    this.cpu = cpu;
    this.address = address;
    this.length = length;
  }

  int length() {
    return length;
  }

  byte load(int index) {
    return (byte) cpu.load8(addressOf(index));
  }

  void store(int index, byte value) {
    cpu.store8(addressOf(index), value);
  }

  void revoke() {
    revoked = true;
  }

  private int addressOf(int index) {
    if (revoked) {
      throw new IllegalStateException("the view's closure has ended");
    }
    return address + Objects.checkIndex(index, length);
  }
}
