package io.github.dmatck.hardware.blocks.usb;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.Boards;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Bus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UsbTest {
  private static final int RAM = 0x5010_0000;
  private static final int SIE_STATUS = 0x5011_0050;
  private static final int BUFF_STATUS = 0x5011_0058;
  private static final int AVAILABLE = 1 << 10;
  private static final int SEND = 1 << 15 | AVAILABLE;
  private static final int PID = 1 << 13;
  private static final byte[] SERIAL =
      HexFormat.of()
          .parseHex(
              "09022F000201008032"
                  + "090403000102020000"
                  + "0524001001"
                  + "09040400020A000000"
                  + "07058102400000"
                  + "07050202400000");

  private final Chip chip = Boards.onTheCrystal();
  private final Bus bus = chip.bus();
  private final UsbHost host = chip.plugInUsbHost();
  private final StringBuilder printed = new StringBuilder();

  @Test
  void h95h96HostConfiguresTheDeviceAndRaisesDtr() {
    assertThat(enumerate(SERIAL))
        .containsExactly(
            "0500 1 0",
            "0680 100 0",
            "0680 200 0",
            "0680 200 0",
            "0900 1 0",
            "2021 0 3",
            "2221 3 3");
    assertThat(host.isOpen()).isTrue();
    assertThat(host.leavesIdle()).isFalse();
  }

  @Test
  void otherClassIsConfiguredAndLeftIdle() {
    assertThat(
            enumerate(
                HexFormat.of()
                    .parseHex("090219000101008032" + "090400000103000000" + "07058103080001")))
        .last()
        .isEqualTo("0900 1 0");
    assertThat(host.isOpen()).isFalse();
    assertThat(host.leavesIdle()).isTrue();
  }

  @Test
  void h91h92h93PairOfBuffersInterruptsOnceAndKeepsItsPids() {
    enumerate(SERIAL);
    host.printTo(printed::appendCodePoint);
    bus.store32(BUFF_STATUS, -1);
    bus.store32(RAM + 8, 3 << 30 | 1 << 28 | 0x200);
    bus.store8(RAM + 0x200, 'a');
    bus.store8(RAM + 0x240, 'b');
    bus.store16(RAM + 0x88, SEND | 1);
    chip.clock().tick(1000);
    assertThat(bus.load32(BUFF_STATUS)).isZero();
    bus.store16(RAM + 0x8A, SEND | PID | 1);
    host.type(new byte[] {'x', 'y'});
    bus.store32(RAM + 0x14, 1 << 31 | 1 << 29 | 0x300);
    bus.store32(RAM + 0x94, AVAILABLE | 64);
    chip.clock().tick(1000);

    assertThat(printed).hasToString("ab");
    assertThat(bus.load32(RAM + 0x88)).isEqualTo((PID | 1) << 16 | 1);
    assertThat(bus.load32(RAM + 0x94)).isEqualTo(1 << 15 | 2);
    assertThat(bus.load16(RAM + 0x300)).isEqualTo('x' | 'y' << 8);
    bus.store32(BUFF_STATUS + 0x3000, 1 << 2);
    assertThat(bus.load32(BUFF_STATUS)).isEqualTo(1 << 5);
  }

  @Test
  void anyDescriptorCanBeParsed() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      byte[] damaged = Arrays.copyOf(SERIAL, random.nextInt(SERIAL.length) + 1);
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      assertThat(Configuration.parse(damaged).outSize()).isBetween(0, 64);
    }
  }

  /** Plays a device, and returns each request with its value and its index. */
  private List<String> enumerate(byte[] configuration) {
    List<String> requests = new ArrayList<>();
    bus.store32(0x5011_0040, 1);
    bus.store32(0x5011_004C, 1 << 16);
    for (int turn = 0; turn < 200; turn++) {
      chip.clock().tick(1000);
      int status = bus.load32(SIE_STATUS);
      bus.store32(SIE_STATUS, status);
      if ((status & 1 << 17) != 0) {
        requests.add(
            "%04X %X %X".formatted(bus.load16(RAM), bus.load16(RAM + 2), bus.load16(RAM + 4)));
        int length =
            bus.load8(RAM) < 0x80 ? 0 : Math.min(bus.load16(RAM + 6), configuration.length);
        IntStream.range(0, length).forEach(i -> bus.store8(RAM + 0x100 + i, configuration[i]));
        bus.store32(RAM + 0x80, SEND | length);
        bus.store32(RAM + 0x84, AVAILABLE | 64);
      }
    }
    return requests;
  }
}
