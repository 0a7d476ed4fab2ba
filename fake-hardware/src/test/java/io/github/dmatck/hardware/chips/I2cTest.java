package io.github.dmatck.hardware.chips;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.blocks.ports.RegisterDevice;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.sim.Bus;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class I2cTest {
  private static final int BASE = 0x4004_8000;
  private static final int TAR = BASE + 4;
  private static final int DATA_CMD = BASE + 0x10;
  private static final int RAW = BASE + 0x34;
  private static final int ENABLE = BASE + 0x6C;
  private static final int TXFLR = BASE + 0x74;
  private static final int READ = 1 << 8;
  private static final int STOP = 1 << 9;
  private static final int TX_ABRT = 1 << 6;

  private final Chip chip = Boards.onTheCrystal();
  private final Bus bus = chip.bus();

  @BeforeEach
  void plugIn() {
    chip.i2c(1).plugIn(0x20, new RegisterDevice(chip.i2c(1)));
    bus.store32(0x4001_4004 + 8 * 2, 3);
    bus.store32(0x4001_4004 + 8 * 3, 3);
    bus.store32(TAR, 0x20);
    bus.store32(ENABLE, 1);
  }

  @Test
  void h97EachByteThatIsReadNeedsItsCommand() {
    send(5, 0xAB, 0xCD | STOP, 5, READ, READ | STOP);
    assertThat(bus.load32(BASE + 0x78)).isEqualTo(2);
    assertThat(List.of(bus.load32(DATA_CMD), bus.load32(DATA_CMD))).containsExactly(0xAB, 0xCD);
  }

  @Test
  void h98BusIsHeldWithoutStopAndTheAddressIsFixedWhileEnabled() {
    bus.store32(TAR, 0x21);
    send(5);
    assertThat(bus.load32(RAW) & (STOP | TX_ABRT)).isZero();
    assertThat(bus.load32(BASE + 0x70) & 1).isOne();
    send(STOP);
    assertThat(bus.load32(RAW) & (STOP | TX_ABRT)).isEqualTo(STOP);
  }

  @Test
  void h99NackFlushesUntilItIsCleared() {
    bus.store32(ENABLE, 0);
    bus.store32(TAR, 0x21);
    bus.store32(ENABLE, 1);
    send(1, 2, 3);
    assertThat(bus.load32(RAW) & (STOP | TX_ABRT | 1 << 4)).isEqualTo(STOP | TX_ABRT | 1 << 4);
    assertThat(bus.load32(BASE + 0x80) & 0xFFFF).isOne();

    IntStream.range(0, 3).forEach(each -> bus.store32(DATA_CMD, each));
    assertThat(bus.load32(TXFLR)).isZero();
    bus.load32(BASE + 0x54);
    IntStream.range(0, 3).forEach(each -> bus.store32(DATA_CMD, each));
    assertThat(bus.load32(TXFLR)).isEqualTo(2);
  }

  @Test
  void h100DmaFillsTheFifo() {
    bus.store32(BASE + 0x88, 2);
    bus.store32(DmaRegisters.address(0, DmaRegisters.READ_ADDR), 0x2000_0000);
    bus.store32(DmaRegisters.address(0, DmaRegisters.WRITE_ADDR), DATA_CMD);
    bus.store32(DmaRegisters.address(0, DmaRegisters.TRANS_COUNT), 40);
    bus.store32(DmaRegisters.address(0, DmaRegisters.CTRL_TRIG), 34 << 15 | 5);
    while (chip.dma().isBusy(0)) {
      chip.clock().tick(1);
    }
    assertThat(bus.load32(TXFLR)).isEqualTo(16);
    assertThat(bus.load32(RAW) & 1 << 3).as("TX_OVER").isZero();
  }

  private void send(int... commands) {
    IntStream.of(commands).forEach(command -> bus.store32(DATA_CMD, command));
    chip.clock().tick(10_000);
  }
}
