package io.github.dmatck.firmware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.image.elf.ElfFile;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the programs of src/it/evidence from power-on. None may rest on a guess or meet a gap. */
@Tag("firmware")
@ParameterizedClass(name = "-O{0}, {1}")
@MethodSource("builds")
class EvidenceTest {
  private static final int SOURCE = 0x2001_0000;
  private static final int TARGET = 0x2002_0000;

  private final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  private final List<String> doubts = new ArrayList<>();
  private final String level;
  private final DmaTiming timing;
  private ElfFile elf;

  EvidenceTest(String level, DmaTiming timing) {
    this.level = level;
    this.timing = timing;
  }

  static Stream<Arguments> builds() {
    return Stream.of("0", "2")
        .flatMap(
            level ->
                Stream.of(DmaTiming.FASTEST, new DmaTiming(5, 1, 3, 4, 3))
                    .map(timing -> Arguments.of(level, timing)));
  }

  @BeforeEach
  void load() throws Exception {
    elf =
        ElfFile.parse(
            Files.readAllBytes(FirmwareBuilds.elf("src/it/evidence", "--opt-level", level)));
    new AdapterImage(elf.segments(), false, Rp2040.MAP).loadInto(chip.flash(), chip.sram());
    chip.observe(
        new ChipObserver() {
          @Override
          public void assumed(Assumption assumption) {
            doubts.add(assumption.name());
          }

          @Override
          public void unmodelled(int address) {
            doubts.add(chip.registerName(address));
          }
        });
    chip.dma().setTiming(timing);
    chip.clock().setDeadline(1_000_000);
  }

  @AfterEach
  void nothingWasGuessed() {
    assertThat(doubts).isEmpty();
  }

  @Test
  void h8h22h27ControlBlocksEndOnTheQuietInterruptOfNullTrigger() {
    assertThat(call("gather", TARGET)).as("INTR").isEqualTo(1 << 7);
    assertThat(chip.sram().read(TARGET, 26))
        .asString(US_ASCII)
        .isEqualTo("one channel loads another\0");
  }

  @Test
  void h24h62h67HandlerRestartsTheChannelWhileTheCoreSleeps() {
    byte[] pattern = source(500);
    assertThat(call("repeat", TARGET, SOURCE, pattern.length, 6)).as("sleeps").isEqualTo(6);
    for (int round = 0; round < 6; round++) {
      assertThat(chip.sram().read(TARGET + round * pattern.length, pattern.length))
          .isEqualTo(pattern);
    }
    assertThat(chip.dma().isBusy(5)).isFalse();
    assertThat(chip.sram().read(TARGET + 6 * pattern.length, pattern.length)).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 64, 1021})
  void h55h57SniffedCrcIsThatOfZlib(int length) {
    CRC32 expected = new CRC32();
    expected.update(source(length));
    assertThat(call("crc32", SOURCE, length)).isEqualTo((int) expected.getValue());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void h68h71SpiLoopsBackInsideOrOverWire(boolean internal) {
    byte[] sent = source(100);
    chip.spi(0).farEnd().setWired(!internal);
    assertThat(call("exchange", TARGET, SOURCE, 100, internal ? 1 : 0)).as("overrun").isZero();
    assertThat(chip.sram().read(TARGET, 101)).isEqualTo(Arrays.copyOf(sent, 101));
    assertThat(chip.clock().now()).as("8 bits of 4 cycles a frame").isGreaterThan(100 * 8 * 4);
  }

  @Test
  void h70SpiReceivesOneAnswerForEachFrame() {
    byte[] sent = source(20);
    chip.spi(0).farEnd().feed(IntStream.range(100, 120).toArray());
    assertThat(call("exchange", TARGET, SOURCE, 20, 0)).as("overrun").isZero();
    for (int i = 0; i < 20; i++) {
      assertThat(chip.spi(0).farEnd().received()[i]).isEqualTo(sent[i] & 0xFF);
      assertThat(chip.sram().peek(TARGET + i, 1)).isEqualTo(100 + i);
    }
  }

  private byte[] source(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    chip.sram().write(SOURCE, bytes);
    return bytes;
  }

  private int call(String function, int... arguments) {
    Core core = chip.core();
    for (int i = 0; i < arguments.length; i++) {
      core.setRegister(i, arguments[i]);
    }
    core.setRegister(Core.LR, Core.HOST_WINDOW | 1);
    core.jump(elf.symbol(function).orElseThrow().address());
    assertThat(core.run()).isEqualTo(Core.HOST_WINDOW);
    return core.register(0);
  }
}
