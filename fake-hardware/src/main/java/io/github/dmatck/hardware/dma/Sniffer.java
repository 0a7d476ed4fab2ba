package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.ObserverSlot;
import org.jspecify.annotations.Nullable;

/** The checksum over one channel's reads (H55 to H58). */
final class Sniffer {
  private static final int CONTROL_BITS = 0xFFF;
  private static final int EN = 1;
  private static final int CHANNEL_SHIFT = 1;
  private static final int CALC_SHIFT = 5;
  private static final int BSWAP = 1 << 9;
  private static final int OUT_REV = 1 << 10;
  private static final int OUT_INV = 1 << 11;

  private static final int CRC32_POLYNOMIAL = 0x04C1_1DB7;
  private static final int CRC16_POLYNOMIAL = 0x1021;
  private static final int CRC16_BITS = 0xFFFF;

  private final ObserverSlot observer;
  private int control;
  private int data;

  /** What the result rests on, until it is seeded again. It matters only if somebody reads it. */
  private @Nullable Assumption guess;

  Sniffer(ObserverSlot observer) {
    this.observer = observer;
  }

  void reset() {
    control = 0;
    data = 0;
    guess = null;
  }

  int peek(RegisterKind kind) {
    if (kind == RegisterKind.SNIFF_CONTROL) {
      return control;
    }
    int shown = (control & OUT_REV) == 0 ? data : Integer.reverse(data);
    return (control & OUT_INV) == 0 ? shown : ~shown;
  }

  int readData() {
    if (guess != null) {
      observer.assume(guess);
    }
    return peek(RegisterKind.SNIFF_DATA);
  }

  void write(RegisterKind kind, int address, int value) {
    if (kind == RegisterKind.SNIFF_CONTROL) {
      control = AtomicAlias.apply(address, control, value) & CONTROL_BITS;
    } else {
      data = AtomicAlias.apply(address, data, value);
      guess = AtomicAlias.isAlias(address) ? guess : null;
    }
  }

  /** Takes a read by a channel that has SNIFF_EN, after that channel's own byte swap. */
  void see(int channel, int size, int read) {
    if ((control & EN) == 0 || (control >> CHANNEL_SHIFT & 15) != channel) {
      return;
    }
    int value = (control & BSWAP) == 0 ? read : Pipeline.swapBytes(read, size);
    int calculation = control >> CALC_SHIFT & 15;
    boolean lowBitFirst = (calculation & 1) != 0;
    switch (calculation) {
      case 0x0, 0x1 -> data = crc(data, CRC32_POLYNOMIAL, value, size, lowBitFirst);
      case 0x2, 0x3 -> {
        int upper = observer.follows(Alternative.CRC16_KEEPS_UPPER_BITS) ? data & ~CRC16_BITS : 0;
        data = upper | crc(data << 16, CRC16_POLYNOMIAL << 16, value, size, lowBitFirst) >>> 16;
        guess = Assumption.SNIFFER_UPPER_BITS;
      }
      case 0xE -> {
        int seed =
            observer.follows(Alternative.PARITY_OF_WHOLE_SEED) ? Integer.bitCount(data) : data;
        data = (seed ^ Integer.bitCount(value)) & 1;
        guess = Assumption.SNIFFER_PARITY;
      }
      case 0xF -> data += value;
      default -> {
        data += observer.follows(Alternative.RESERVED_MODE_SUMS) ? value : 0;
        guess = Assumption.SNIFFER_RESERVED_MODE;
      }
    }
  }

  /** Feeds the bytes, lowest address first, into a register that shifts left. */
  private static int crc(int seed, int polynomial, int value, int size, boolean lowBitFirst) {
    int register = seed;
    for (int lane = 0; lane < size; lane++) {
      int next = value >>> (Byte.SIZE * lane) & 0xFF;
      register ^= lowBitFirst ? Integer.reverse(next) : next << 24;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        register = register << 1 ^ (register < 0 ? polynomial : 0);
      }
    }
    return register;
  }
}
