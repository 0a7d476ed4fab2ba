package io.github.dmatck.scenario;

import io.github.dmatck.hardware.dma.DmaTiming;
import java.util.StringJoiner;

/**
 * When the DMA moves relative to the CPU.
 *
 * @param bus the delays on the bus
 * @param peripheralPeriod the cycles that a peripheral takes for each word
 */
public record Schedule(DmaTiming bus, int peripheralPeriod) {
  /** Nothing is ever held up. */
  public static final Schedule FASTEST = new Schedule(DmaTiming.FASTEST, 1);

  /** Long enough to outlast the way back from a call in unoptimised firmware. */
  public static final int LONGEST_STALL = 1000;

  public static final int LONGEST_GAP = 60;

  /** The cycles that a transfer takes on a free bus, at most. */
  private static final int TRANSFER_CYCLES = 4;

  /** Refuses delays that the budgets of calls do not allow for. */
  public Schedule {
    Require.between("bus.startDelay", bus.startDelay(), 0, LONGEST_STALL);
    Require.between("bus.issueGap", bus.issueGap(), 0, LONGEST_GAP);
    Require.between("bus.readStall", bus.readStall(), 0, LONGEST_STALL);
    Require.between("bus.writeStall", bus.writeStall(), 0, LONGEST_STALL);
    Require.between("peripheralPeriod", peripheralPeriod, 1, LONGEST_GAP);
  }

  /** Returns the most cycles by which the bus holds up one transfer. */
  public int delayPerTransfer() {
    return bus.issueGap() + bus.readStall() + bus.writeStall();
  }

  /** In a shorter frame the bus could not serve both channels of a port, under any driver. */
  public int shortestFrame() {
    return 2 * (TRANSFER_CYCLES + delayPerTransfer());
  }

  /** Says what is held up and for how long; empty if nothing is. */
  public String describe() {
    StringJoiner parts = new StringJoiner(", ").setEmptyValue("");
    addDelay(parts, bus.startDelay(), "a trigger takes effect %s late");
    addDelay(parts, bus.issueGap(), "transfers are %s apart");
    addDelay(parts, bus.readStall(), "each read stalls for %s");
    addDelay(parts, bus.writeStall(), "each write stalls for %s");
    addDelay(parts, peripheralPeriod > 1 ? peripheralPeriod : 0, "a port takes %s for a word");
    if (bus.depth() < DmaTiming.MAX_DEPTH) {
      parts.add("at most " + bus.depth() + " in flight");
    }
    return parts.toString();
  }

  private static void addDelay(StringJoiner parts, int cycles, String phrase) {
    if (cycles > 0) {
      parts.add(phrase.replace("%s", cycles + (cycles == 1 ? " cycle" : " cycles")));
    }
  }
}
