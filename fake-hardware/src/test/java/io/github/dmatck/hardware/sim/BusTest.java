package io.github.dmatck.hardware.sim;

import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.hardware.chips.Addresses;
import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.chips.Recorder.Access;
import org.junit.jupiter.api.Test;

class BusTest extends ChipFixture {
  @Test
  void h1RomServesTheDmaAndDropsWrites() {
    start(0, 0, 0x3000, 2, copy(0));
    settle();
    assertThat(seen.events).endsWith("COMPLETED 0");
    bus.store32(0x3000, 1);
    assertThat(bus.load32(0x3000)).isZero();
    expectUnmodelled(0x3000);
  }

  @Test
  void h2FlashHasFourWindowsAndOnlyTheFirstTakesWrites() {
    chip.flash().write(0x1000_0101, new byte[] {1, 2});
    bus.store32(0x1000_0100, 0);
    for (int window = 0x1000_0000; window < 0x1400_0000; window += 0x0100_0000) {
      assertThat(bus.load32(window + 0x100)).isEqualTo(0xFF0201FF);
    }
    assertThat(bus.fetch16(0x1000_0102)).isEqualTo(0xFF02);
    assertThat(bus.load8(0x1080_0000)).isEqualTo(0xFF);
    assertThatThrownBy(() -> bus.store32(0x1100_0000, 0)).isInstanceOf(Halt.class);
  }

  @Test
  void h3CacheIsMemoryOnceItIsOff() {
    assertThatThrownBy(() -> bus.load32(0x1500_0000)).isInstanceOf(Halt.class);
    bus.store32(0x1400_0000, 0);
    bus.store32(0x1500_3FFC, -1);
    bus.store8(0x1500_3FFD, 0);
    assertThat(bus.load32(0x1500_3FFC)).isEqualTo(0xFFFF_00FF);
    assertThat(bus.fetch16(0x1500_3FFC)).isEqualTo(0xFF);
  }

  @Test
  void h4h6UnstripedViewIsSeenThrough() {
    sram.watch(0x2000_0000, 256);
    bus.store8(0x2102_0005, 7);
    assertThat(seen.events).containsExactly("store 20000019/1 7");
    start(0, 0x2102_0005, 0x2103_FFFF, 1, copy(0));
    settle();
    assertThat(seen.reads).extracting(Access::address).containsExactly(0x2000_0019);
    assertThat(seen.writes).extracting(Access::address).containsExactly(0x2003_FFFF);
    assertThat(bus.load8(0x2003_FFFF)).isEqualTo(7);
  }

  @Test
  void h5h10SramEndsAndWhatFollowsIsGuessed() {
    bus.store32(0x2004_1FFC, 5);
    assertThat(bus.load32(0x2004_1FFC)).isEqualTo(5);
    expectAssumed();
    assertThatThrownBy(() -> bus.load32(0x2004_2000)).isInstanceOf(Halt.class);
    expectAssumed(Assumption.PAST_END_OF_MEMORY);
  }

  @Test
  void h7h8h9RealRegistersThatTheModelLacksAreNamed() {
    bus.store32(0x1400_000C, 1);
    bus.load32(0x5020_0030);
    expectUnmodelled(0x1400_000C, 0x5020_0030);
  }

  @Test
  void h9DmaCannotReachSio() {
    start(0, SOURCE, 0xD000_0010, 1, copy(0));
    settle();
    assertThat(seen.events).endsWith("write fault D0000010", "BUS_ERROR 0");
  }

  @Test
  void h10UnmappedAddressesFault() {
    assertThatThrownBy(() -> bus.load32(UNMAPPED)).hasMessageContaining("load from 0x40100000");
    assertThatThrownBy(() -> bus.store8(UNMAPPED, 0)).hasMessageContaining("store to 0x40100000");
    assertThatThrownBy(() -> bus.fetch16(UNMAPPED)).isInstanceOf(Halt.class);
  }

  @Test
  void h11AtomicAliases() {
    bus.store32(INTE0, 0b0011);
    bus.store32(INTE0 + AtomicAlias.SET, 0b0110);
    assertThat(bus.load32(INTE0)).isEqualTo(0b0111);
    bus.store32(INTE0 + AtomicAlias.XOR, 0b1001);
    assertThat(bus.load32(INTE0)).isEqualTo(0b1110);
    bus.store32(INTE0 + AtomicAlias.CLEAR, 0b0101);
    assertThat(bus.load32(INTE0)).isEqualTo(0b1010);
  }

  @Test
  void h13NarrowRegisterAccesses() {
    bus.store8(address(0, READ_ADDR) + 1, 0xA5);
    assertThat(get(0, READ_ADDR)).isEqualTo(0xA5A5A5A5);
    bus.store16(address(0, READ_ADDR), 0xF00D);
    assertThat(get(0, READ_ADDR)).isEqualTo(0xF00DF00D);
    assertThat(bus.load8(address(0, READ_ADDR) + 3)).isEqualTo(0xF0);
    start(1, SOURCE + 1, address(0, READ_ADDR), 1, copy(1));
    settle();
    assertThat(get(0, READ_ADDR)).isEqualTo(0x02020202);
  }

  @Test
  void h67UnalignedCpuAccessesFault() {
    assertThatThrownBy(() -> bus.load16(SOURCE + 1)).hasMessageContaining("unaligned");
    assertThatThrownBy(() -> bus.store32(SOURCE + 2, 0)).hasMessageContaining("unaligned");
  }

  @Test
  void onlyWatchedPagesAreReported() {
    sram.watch(SOURCE + 0xFF, 2);
    bus.load8(SOURCE);
    bus.store16(SOURCE + 0x1FE, 0x12345);
    bus.load8(SOURCE + 0x200);
    bus.fetch16(SOURCE);
    assertThat(seen.events).containsExactly("load 20010000/1 1", "store 200101FE/2 2345");
  }

  @Test
  void inspectionTakesAnyAlignmentButOnlyItsOwnMemory() {
    sram.poke(TARGET + 3, 4, 0x04030201);
    assertThat(sram.read(TARGET + 2, 6)).containsExactly(0, 1, 2, 3, 4, 0);
    assertThat(sram.peek(TARGET + 3, 2)).isEqualTo(0x0201);
    assertThatIllegalArgumentException().isThrownBy(() -> sram.read(0x2004_1FFF, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chip.flash().write(0x10FF_FFFF, new byte[2]));
  }

  @Test
  void h2DmaReadsFlashAndFaultsOnWritingPastTheFirstWindow() {
    chip.flash().write(0x1000_0000, new byte[] {9});
    start(0, 0x1300_0000, TARGET, 1, copy(0));
    start(1, SOURCE, 0x1000_0000, 1, copy(1));
    start(2, SOURCE, 0x1200_0000, 1, copy(2));
    settle();
    assertThat(sram.peek(TARGET, 1)).isEqualTo(bus.load8(0x1000_0000)).isEqualTo(9);
    assertThat(seen.events).contains("COMPLETED 1", "BUS_ERROR 2");
  }

  @Test
  void h4h5h6WordsTakeTurnsOverFourBanksAndNoMore() {
    for (int word = 0; word < 8; word++) {
      bus.store32(0x2000_0000 + 4 * word, word + 1);
      assertThat(bus.load32(0x2100_0000 + word % 4 * 0x1_0000 + word / 4 * 4)).isEqualTo(word + 1);
    }
    assertThatThrownBy(() -> bus.load32(0x2104_0000)).isInstanceOf(Halt.class);
    expectAssumed(Assumption.PAST_END_OF_MEMORY);
  }

  @Test
  void h7h13DmaTakesItsLaneOfAnApbRegister() {
    bus.store32(Addresses.WDSEL, 0x0012_3456);
    start(0, Addresses.WDSEL + 1, TARGET, 2, copy(0));
    settle();
    assertThat(sram.peek(TARGET, 4)).isEqualTo(0x1234);
  }
}
