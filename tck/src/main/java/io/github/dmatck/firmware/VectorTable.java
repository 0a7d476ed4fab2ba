package io.github.dmatck.firmware;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;

/** A profile's handlers for DMA_IRQ_0 and DMA_IRQ_1. One that it lacks is 0. */
record VectorTable(int irq0, int irq1) {
  static final VectorTable NONE = new VectorTable(0, 0);

  /** The size of a table, and the alignment that VTOR needs. */
  static final int BYTES = 256;

  private static final int DMA_IRQ_0 = 16 + 11;

  /** Reads the two handlers that start at an offset of a profile's table. */
  static VectorTable read(TableFields fields, int offset) throws NotAnAdapter {
    return new VectorTable(
        fields.function(offset, "handler of DMA_IRQ_0"),
        fields.function(offset + 4, "handler of DMA_IRQ_1"));
  }

  boolean isEmpty() {
    return equals(NONE);
  }

  /** Returns the table as the core reads it. Any other exception finds 0 there, and faults. */
  byte[] bytes() {
    ByteBuffer table = ByteBuffer.allocate(BYTES).order(LITTLE_ENDIAN);
    return table.position(4 * DMA_IRQ_0).putInt(irq0).putInt(irq1).array();
  }
}
