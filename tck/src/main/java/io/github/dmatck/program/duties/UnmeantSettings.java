package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.Space;
import java.util.HashSet;
import java.util.Set;

/** USE-8: an address or a setting that cannot be meant. */
final class UnmeantSettings extends DutyCheck {
  private static final int NULL_PAGE = 0x100;
  private static final int LONGEST_RUN_OF_REGISTERS = 16;
  private static final int MOST_RINGS = 64;

  /** The rings that a transfer has entered at their start, so that a later one may resume. */
  private final Set<Integer> rings = new HashSet<>();

  UnmeantSettings(RunState run) {
    super(run);
  }

  @Override
  void started(ChannelRun transfer) {
    if (transfer.count == 0) {
      return;
    }
    if (dreqs.isReserved(transfer.request)) {
      unmeant(
          transfer,
          "has " + transfer.request + " in TREQ_SEL, which is reserved: no peripheral raises it.",
          Pacing.cure(transfer, dreqs));
    } else if (channels.registers(transfer.channel).hasReservedSize()) {
      unmeant(
          transfer,
          "has 3 in DATA_SIZE, which is reserved.",
          "Set it to 0 for bytes, 1 for halfwords or 2 for words.");
    } else if (channels.registers(transfer.channel).hasReservedMode()) {
      unmeant(
          transfer,
          "has a count that does not fit in 28 bits. The bits above are a mode,"
              + " and this one is reserved.",
          "Split a longer transfer, or set the mode to 15 for one that has no end.");
    } else if (sendsBytesToI2c(transfer)) {
      unmeant(
          transfer,
          "writes bytes to an I2C's DATA_CMD. A narrow write fills every byte of a register, so"
              + " the low bits of each become READ, STOP and RESTART.",
          "Give it a halfword for each byte, with STOP in the last.");
    } else {
      check(transfer.reads);
      check(transfer.writes);
    }
  }

  /** A program that stops may never have started the slice. If the time is up, it still can. */
  @Override
  void finish(boolean cpuHasStopped) {
    for (ChannelRun transfer : channels.latest()) {
      if (cpuHasStopped && transfer.isRunning() && awaitsIdleSlice(transfer, dreqs)) {
        violations.add(idleSlice(transfer, dreqs, violations));
      }
    }
  }

  static boolean awaitsIdleSlice(ChannelRun transfer, DreqLines dreqs) {
    return dreqs.name(transfer.request).startsWith("PWM_WRAP")
        && !dreqs.hasPulsed(transfer.request)
        && dreqs.outlook(transfer.request).needsProgram();
  }

  static DutyViolation idleSlice(ChannelRun transfer, DreqLines dreqs, DutyViolations violations) {
    return violations.draft(
        Duty.USE_8,
        transfer,
        "is paced by " + dreqs.name(transfer.request) + ", but that PWM slice never runs.",
        "Enable the slice, or pace the channel by the slice of its pin: (GPIO / 2) % 8.");
  }

  /** Takes an access that got a bus error. */
  void fault(Pass pass, int address, long cycle) {
    String access = pass.verb() + " " + Words.address(address);
    pass.settled = true;
    violations.add(
        violations
            .draft(
                Duty.USE_8,
                pass.transfer,
                access + ", where it can reach nothing: a bus error.",
                "Check the address and the count. The DMA cannot reach SIO or the core's own"
                    + " registers.")
            .in(pass.owner)
            .at(cycle, access));
  }

  private boolean sendsBytesToI2c(ChannelRun transfer) {
    return transfer.reads.step == 1
        && dreqs.name(transfer.request).startsWith("I2C")
        && transfer.writes.base == dreqs.fifoOf(transfer.request);
  }

  private void check(Pass pass) {
    int base = pass.base;
    boolean isSniffed = channels.registers(pass.transfer.channel).isSniffed();
    if (pass.writes && pass.step == 0 && isSniffed && pass.space == Space.ROM) {
      // The ROM ignores writes, so it serves as the sink of a checksum.
      return;
    }
    if (base >= 0 && base < NULL_PAGE) {
      unmeant(pass, "is a null pointer, or lies just past one", "Check the pointer first.");
    } else if (pass.writes && (pass.space == Space.ROM || pass.space == Space.FLASH)) {
      unmeant(
          pass,
          "is read-only memory, so the writes are lost",
          "Give it a buffer in RAM, and check that source and destination are not swapped.");
    } else if (base % pass.size != 0) {
      unmeant(
          pass,
          "is not aligned to the transfer's " + pass.size + " bytes",
          "Align the buffer, or move smaller words.");
    } else if (pass.isInSram() || pass.space == Space.FLASH || pass.space == Space.SPARE_RAM) {
      checkRing(pass);
    } else if (pass.transfer.isPaced()
        && pass.high() - pass.low() > 4 * LONGEST_RUN_OF_REGISTERS
        && Pacing.isFifo(base, dreqs)) {
      unmeant(
          pass,
          "is a peripheral's register, and is incremented",
          "Turn that side's increment off.");
    }
  }

  private void checkRing(Pass pass) {
    int start = pass.base & ~pass.mask;
    if (pass.mask != -1 && start == pass.base && rings.size() < MOST_RINGS) {
      rings.add(start);
    } else if (pass.wraps() && start != pass.base && !rings.contains(start)) {
      Owner owner = pass.owner;
      // An object that has room for the ring only where it is aligned was entered halfway.
      boolean isAligned =
          owner != null
              && owner.start <= start
              && owner.holds(start, pass.mask + 1)
              && !owner.holds(pass.base, pass.mask + 1);
      if (!isAligned) {
        unmeant(
            pass,
            "is not aligned to its ring of %s bytes, so it wraps to %s"
                .formatted(pass.mask + 1, Words.address(start)),
            "Align the buffer to the ring's size.");
      }
    }
  }

  private void unmeant(Pass pass, String why, String cure) {
    String side = pass.writes ? "destination" : "source";
    String message = "has the %s %s, which %s.".formatted(side, pass.nameOf(pass.base), why);
    pass.settled = true;
    violations.add(violations.draft(Duty.USE_8, pass.transfer, message, cure).in(pass.owner));
  }

  private void unmeant(ChannelRun transfer, String message, String cure) {
    transfer.settle();
    violations.add(violations.draft(Duty.USE_8, transfer, message, cure));
  }
}
