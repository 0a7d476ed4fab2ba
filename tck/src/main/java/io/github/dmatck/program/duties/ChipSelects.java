package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.blocks.ports.SerialSignal;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * USE-14: chip select is released while one SPI still sends what the DMA gave it. Nothing says
 * which pin that is, so it is the last of those that the program set low before the first frame.
 */
final class ChipSelects extends DutyCheck {
  private static final int MOST_RELEASES = 32;

  private final int index;
  private final SpiPort spi;
  private final Pins pins;
  private final Map<Integer, Release> releases = new LinkedHashMap<>();

  // The outputs that were told to be low and still are, and those of them that had been high.
  private long low;
  private long fallen;

  /** The transfer whose words the SPI may still be sending. */
  private @Nullable ChannelRun sending;

  /** The pins that have been low since before its first frame. */
  private long holding;

  /** How often the DMA began to send with no pin low. A lamp that toggles is low half the time. */
  private long unframed;

  /** The early releases at one place. */
  private static final class Release {
    final DutyViolation violation;

    /** The pins that were still low. One that rises in good time was the real select. */
    long others;

    long times;

    Release(DutyViolation violation) {
      this.violation = violation;
    }
  }

  ChipSelects(RunState run, int index, SpiPort spi, Pins pins) {
    super(run);
    this.index = index;
    this.spi = spi;
    this.pins = pins;
  }

  @Override
  void started(ChannelRun transfer) {
    if ((transfer.writes.base & ~3) == spi.dataAddress()) {
      if (sending == null || !spi.isBusy()) {
        holding = SerialSignal.SPI_SELECT.isOnAPin(pins, index) ? 0 : low;
        unframed += holding == 0 ? 1 : 0;
      }
      sending = transfer;
    }
  }

  @Override
  void finish(boolean cpuHasStopped) {
    releases.values().stream()
        .filter(release -> release.times > 2 * unframed)
        .forEach(release -> violations.add(release.violation));
  }

  /** What the CPU sends after the DMA's words is its own business. */
  void cpuWrote(int register) {
    if (register == spi.dataAddress() && sending != null && !sending.isRunning()) {
      sending = null;
    }
  }

  void pinsSet(long lowered, long fell, long rose) {
    long released = holding & rose;
    boolean hadFallen = (released & fallen) != 0;
    low = (low | lowered) & ~rose;
    fallen = (fallen | fell) & ~rose;
    holding &= ~rose;
    ChannelRun transfer = sending;
    if (transfer != null && !transfer.isRunning() && !spi.isBusy()) {
      sending = null;
    }
    if (rose == 0) {
      return;
    }
    if (transfer == null || sending == null) {
      releases.values().removeIf(release -> (release.others & rose) != 0);
      return;
    }
    releases.values().forEach(release -> release.others &= ~rose);
    // Any pin may change in the middle of a long transfer. One that rises at once was not awaited.
    boolean isUnawaited =
        transfer.isRunning() && hadFallen && transfer.words() <= SpiPort.DEPTH + 2 && spi.isBusy();
    if (released != 0
        && (holding & fallen) == 0
        && (transfer.ending == Ending.COMPLETED || isUnawaited)) {
      release(transfer, Long.numberOfTrailingZeros(released));
    }
  }

  private void release(ChannelRun transfer, int pin) {
    Where where = memory.here();
    Release release = releases.get(where.signature());
    if (release == null && releases.size() < MOST_RELEASES) {
      String message =
          "%s, and SPI%s still sends its words, when GPIO %s goes high. That pin framed them."
              .formatted(transfer.isRunning() ? "is busy" : "has ended", index, pin);
      String cure =
          "Wait for the channel, and then until the SPI's BSY flag is clear, before chip select is"
              + " raised. A channel ends as its last word enters the FIFO.";
      release =
          new Release(
              violations
                  .draft(Duty.USE_14, transfer, message, cure)
                  .against(
                      new DutyViolation.Rival(where, "The pin was raised", "raises GPIO " + pin)));
      releases.put(where.signature(), release);
    }
    if (release != null) {
      release.others = holding;
      release.times++;
    }
  }
}
