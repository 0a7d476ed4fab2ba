package io.github.dmatck.hardware.peripherals;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.bus.Peripheral;
import io.github.dmatck.hardware.dma.DreqLines;
import java.util.Arrays;

/** Four paced ports in the place of one PIO block, whose other registers are unmodelled. */
public final class PortBlock implements Peripheral {
  /** The ports in one block. */
  public static final int PORTS = 4;

  private static final int TXF0 = 0x10;
  private static final int RXF0 = 0x20;
  private static final int FIFOS_END = 0x30;

  private final PacedPort[] ports = new PacedPort[PORTS];

  /** Makes the block at {@code base}, whose DREQs are four for TX and then four for RX (H61). */
  public PortBlock(int base, int firstDreq, Clock clock, DreqLines dreqs) {
    Arrays.setAll(
        ports,
        i ->
            new PacedPort(
                base + TXF0 + 4 * i,
                firstDreq + i,
                base + RXF0 + 4 * i,
                firstDreq + PORTS + i,
                clock,
                dreqs));
  }

  /** Returns the name of a register within its block, such as "_TXF2" or "+0x004". */
  public static String name(int address) {
    if (!isFifo(address)) {
      return String.format("+0x%03X", offsetOf(address));
    }
    return (offsetOf(address) < RXF0 ? "_TXF" : "_RXF") + indexOf(address);
  }

  /** Returns one of its ports. */
  public PacedPort port(int index) {
    return ports[index];
  }

  /** Empties its ports and forgets their scripts and records. */
  public void reset() {
    for (PacedPort port : ports) {
      port.reset();
    }
  }

  @Override
  public Presence presenceAt(int address) {
    return isFifo(address) ? Presence.MODELLED : Presence.UNMODELLED;
  }

  @Override
  public int read(int address) {
    return offsetOf(address) >= RXF0 ? ports[indexOf(address)].pop() : 0;
  }

  @Override
  public void write(int address, int value) {
    if (offsetOf(address) < RXF0) {
      ports[indexOf(address)].push(value);
    }
  }

  @Override
  public void setHeldInReset(boolean held) {
    for (PacedPort port : ports) {
      port.setHeldInReset(held);
    }
  }

  private static boolean isFifo(int address) {
    return offsetOf(address) >= TXF0 && offsetOf(address) < FIFOS_END;
  }

  private static int offsetOf(int address) {
    return address & (MemoryMap.BLOCK_SIZE - 1);
  }

  private static int indexOf(int address) {
    return (address >> 2) & (PORTS - 1);
  }
}
