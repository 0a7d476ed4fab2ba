package io.github.dmatck.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.hardware.chips.Chip;
import java.io.ByteArrayOutputStream;

/** Text that firmware hands over piece by piece. Reading it takes no simulated time. */
final class Message {
  private static final int MAX_BYTES = 1000;

  private final Chip chip;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);

  Message(Chip chip) {
    this.chip = chip;
  }

  void append(int address, int length) {
    long wanted = Math.min(Integer.toUnsignedLong(length), MAX_BYTES - bytes.size());
    for (int i = 0; i < wanted; i++) {
      bytes.write(byteAt(address + i));
    }
  }

  void clear() {
    bytes.reset();
  }

  @Override
  public String toString() {
    return bytes.toString(UTF_8);
  }

  private int byteAt(int address) {
    int value = chip.peekByte(address);
    if (value >= 0) {
      return value;
    }
    throw Guest.broken(String.format("it passed text at 0x%08X, which is not memory", address));
  }
}
