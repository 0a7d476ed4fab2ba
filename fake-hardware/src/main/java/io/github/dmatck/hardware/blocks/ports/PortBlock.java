package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.Clock;
import java.util.Arrays;
import java.util.List;

/**
 * Four paced ports in the place of one PIO block's state machines. A driver may set those up, stop
 * them and look at their FIFOs, but no program of its runs.
 */
public final class PortBlock extends PlainRegisters {
  private static final int PORTS = 4;
  private static final int CTRL = 0x00;
  private static final int FSTAT = 0x04;
  private static final int FDEBUG = 0x08;
  private static final int FLEVEL = 0x0C;
  private static final int TXF0 = 0x10;
  private static final int RXF0 = 0x20;
  private static final int FIFOS_END = 0x30;
  private static final int MACHINES = 0xC8;
  private static final int MACHINE_SIZE = 0x18;
  private static final int SHIFTCTRL = 0x08;
  private static final int INSTR = 0x10;
  private static final int INTERRUPTS = MACHINES + PORTS * MACHINE_SIZE;
  private static final int JOINS = 3 << 30;
  private static final int TX_EMPTY = 0xF << 24;

  private final String name;
  private final PacedPort[] ports = new PacedPort[PORTS];

  /** Makes one in the place of the block with this name, and takes its requests. */
  public PortBlock(String name, int base, Clock clock, DreqLines dreqs) {
    super(INTERRUPTS);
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

  /** Only a program could raise the flags and the interrupts. */
  @Override
  public Presence presenceAt(int address) {
    boolean isFlags = offsetOf(address) == FIFOS_END || offsetOf(address) >= INTERRUPTS;
    return isFlags ? Presence.UNMODELLED : Presence.MODELLED;
  }

  @Override
  public boolean isStill(int address) {
    return !isFifo(address);
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    for (PacedPort port : ports) {
      port.setStopped(false);
      port.setHeldInReset(held);
    }
  }

  @Override
  protected int load(int offset) {
    if (isFifo(offset)) {
      return offset >= RXF0 ? ports[indexOf(offset)].pop() : 0;
    }
    int status = 0;
    int levels = 0;
    for (int i = 0; i < PORTS; i++) {
      status |= ports[i].status() << i;
      levels |= ports[i].levels() << (8 * i);
    }
    return switch (offset) {
      case FSTAT -> status;
      case FDEBUG -> status & TX_EMPTY;
      case FLEVEL -> levels;
      default -> get(offset);
    };
  }

  /** The ports run until a driver first says which machines do. */
  @Override
  protected void store(int offset, int value, int bits) {
    if (isFifo(offset)) {
      if (offset < RXF0) {
        ports[indexOf(offset)].push(bits);
      }
      return;
    }
    int changed = get(offset) ^ value;
    set(offset, offset == CTRL ? value & 15 : value);
    for (int i = 0; i < PORTS; i++) {
      int machine = MACHINES + i * MACHINE_SIZE;
      if (offset == CTRL) {
        ports[i].setStopped((value >> i & 1) == 0);
      } else if (offset == machine + SHIFTCTRL && (changed & JOINS) != 0) {
        ports[i].setHeldInReset(false);
      } else if (offset == machine + INSTR && takesWord(value)) {
        ports[i].pull();
      }
    }
  }

  /** Tells whether an instruction is an OUT or a PULL, by which drivers drain a FIFO. */
  private static boolean takesWord(int instruction) {
    return (instruction & 0xE000) == 0x6000 || (instruction & 0xE080) == 0x8080;
  }

  private static boolean isFifo(int address) {
    return offsetOf(address) >= TXF0 && offsetOf(address) < FIFOS_END;
  }

  private static int indexOf(int address) {
    return (address >> 2) & (PORTS - 1);
  }
}
