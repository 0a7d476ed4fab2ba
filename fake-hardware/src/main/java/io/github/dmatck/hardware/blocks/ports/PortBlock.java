package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.RegisterBlock;
import java.util.Arrays;
import java.util.List;

/** Four paced ports in the place of one PIO block, whose other registers are unmodelled. */
public final class PortBlock implements RegisterBlock {
  private static final int PORTS = 4;
  private static final int TXF0 = 0x10;
  private static final int RXF0 = 0x20;
  private static final int FIFOS_END = 0x30;

  private final String name;
  private final PacedPort[] ports = new PacedPort[PORTS];

  /** Makes one in the place of the block with this name, and takes its requests. */
  public PortBlock(String name, int base, Clock clock, DreqLines dreqs) {
    this.name = name;
    Arrays.setAll(
        ports,
        i ->
            new PacedPort(
                base + TXF0 + 4 * i,
                dreqs.number(name + "_TX" + i),
                base + RXF0 + 4 * i,
                dreqs.number(name + "_RX" + i),
                clock,
                dreqs));
  }

  /** Returns its ports. */
  public List<PacedPort> ports() {
    return List.of(ports);
  }

  @Override
  public String registerName(int address) {
    return isFifo(address)
        ? name + (offsetOf(address) < RXF0 ? "_TXF" : "_RXF") + indexOf(address)
        : "";
  }

  @Override
  public boolean isCentral() {
    return true;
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
