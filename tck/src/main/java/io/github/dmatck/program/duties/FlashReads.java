package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.hardware.sim.Space;
import org.jspecify.annotations.Nullable;

/** USE-15: the DMA reads the flash while that is being erased or programmed, or is not mapped. */
final class FlashReads extends DutyCheck {
  /** The channels whose running transfer gets its words from the flash. */
  private int readers;

  private @Nullable Where stopped;

  FlashReads(RunState run) {
    super(run);
  }

  @Override
  void started(ChannelRun transfer) {
    boolean reads =
        transfer.reads.space == Space.FLASH || dreqs.name(transfer.request).equals("XIP_STREAM");
    readers = reads ? readers | transfer.bit() : readers & ~transfer.bit();
  }

  void xipStopped() {
    stopped = memory.here();
  }

  /** Takes any read that a transfer makes. */
  void read(ChannelRun transfer, int address) {
    if ((readers & transfer.bit()) != 0 && stopped != null && !chip.canReadFlash()) {
      readers &= ~transfer.bit();
      String deed = "reads " + transfer.reads.nameOf(address);
      violations.add(
          violations
              .draft(
                  Duty.USE_15,
                  transfer,
                  deed
                      + " while the flash is given other commands, as"
                      + " when it is erased or programmed.",
                  "Wait for each channel that reads the flash, or abort it, before the flash is"
                      + " written. Or keep its data in RAM."
                      + " Masking interrupts does not stop the DMA.")
              .in(transfer.reads.owner)
              .against(
                  new DutyViolation.Rival(
                      stopped, "The flash was taken", "takes the flash out of XIP"))
              .at(chip.clock().now(), deed));
    }
  }
}
