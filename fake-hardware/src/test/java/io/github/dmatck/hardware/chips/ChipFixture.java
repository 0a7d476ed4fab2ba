package io.github.dmatck.hardware.chips;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_UNPACED;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Sram;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A chip out of reset. A test fails if it meets a guess or a gap that it does not expect. */
public abstract class ChipFixture {
  /** Holds the bytes 1, 2, 3 and so on. */
  protected static final int SOURCE = 0x2001_0000;

  protected static final int TARGET = 0x2002_0000;
  protected static final int UNMAPPED = 0x4010_0000;
  protected static final int HALFWORDS = 1 << DATA_SIZE_SHIFT;
  protected static final int WORDS = 2 << DATA_SIZE_SHIFT;

  // Bits of the NVIC's registers.
  protected static final int DMA_IRQ_0 = 1 << 11;
  protected static final int DMA_IRQ_1 = 1 << 12;

  protected final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  protected final Bus bus = chip.bus();
  protected final Clock clock = chip.clock();
  protected final Sram sram = chip.sram();
  protected final DmaEngine dma = chip.dma();
  protected final PacedPort port = chip.port(0);
  protected final Recorder seen = new Recorder(chip);

  @BeforeEach
  void powerUp() {
    for (int i = 0; i < 256; i++) {
      sram.poke(SOURCE + i, 1, i + 1);
    }
    chip.keep();
    chip.observe(seen);
    chip.releaseResets();
  }

  @AfterEach
  void nothingElseWasGuessed() {
    assertThat(seen.assumed).as("assumptions").isEmpty();
    assertThat(seen.unmodelled).as("unmodelled registers").isEmpty();
  }

  /** Checks the assumptions since the last check. */
  protected void expectAssumed(Assumption... assumptions) {
    assertThat(seen.assumed).containsExactlyInAnyOrder(assumptions);
    seen.assumed.clear();
  }

  /** Checks the unmodelled registers since the last check. */
  protected void expectUnmodelled(Integer... addresses) {
    assertThat(seen.unmodelled).containsExactly(addresses);
    seen.unmodelled.clear();
  }

  /** Returns CTRL for an unpaced, unchained copy of bytes. */
  protected static int copy(int channel) {
    return paced(channel, TREQ_UNPACED) | INCR_READ | INCR_WRITE;
  }

  /** Returns CTRL for an unchained transfer of bytes between fixed addresses. */
  protected static int paced(int channel, int treq) {
    return EN | channel << CHAIN_TO_SHIFT | treq << TREQ_SEL_SHIFT;
  }

  /** Returns CTRL for an unpaced copy of bytes that chains. */
  protected static int copyThen(int next) {
    return copy(next);
  }

  protected int get(int channel, int offset) {
    return bus.load32(address(channel, offset));
  }

  protected void set(int channel, int offset, int value) {
    bus.store32(address(channel, offset), value);
  }

  /** Programs a channel without triggering it. */
  protected void prepare(int channel, int from, int to, int count, int control) {
    set(channel, READ_ADDR, from);
    set(channel, WRITE_ADDR, to);
    set(channel, TRANS_COUNT, count);
    set(channel, AL1_CTRL, control);
  }

  protected void start(int channel, int from, int to, int count, int control) {
    prepare(channel, from, to, count, 0);
    set(channel, CTRL_TRIG, control);
  }

  /** Returns the IRQs that are pending again straight after a clear, so whose lines are high. */
  protected int pendingIrqs() {
    bus.store32(SystemControl.ICPR, -1);
    return bus.load32(SystemControl.ISPR);
  }

  /** Lets time pass until nothing on the chip moves. */
  protected void settle() {
    while (clock.nextEvent() != Clock.NEVER) {
      assertThat(clock.now()).as("the chip comes to rest").isLessThan(1_000_000);
      clock.tick((int) (clock.nextEvent() - clock.now()));
    }
  }
}
