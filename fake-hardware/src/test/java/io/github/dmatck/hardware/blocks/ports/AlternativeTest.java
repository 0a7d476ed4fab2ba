package io.github.dmatck.hardware.blocks.ports;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_TRANS_COUNT_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL3_READ_ADDR_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.BASE;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAN_ABORT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_CTDREQ;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_TCR;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS0;
import static io.github.dmatck.hardware.dma.DmaRegisters.IRQ_QUIET;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_DATA;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.TIMER0;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_FIRST_UNASSIGNED;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_TIMER0;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.Addresses;
import io.github.dmatck.hardware.chips.ChipFixture;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.Halt;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each less likely reading has a program that tells it from the likeliest. */
class AlternativeTest extends ChipFixture {
  private static final int UDIVIDEND = 0xD000_0060;
  private static final int UDIVISOR = 0xD000_0064;
  private static final int QUOTIENT = 0xD000_0070;
  private static final int REMAINDER = 0xD000_0074;

  private static final int FAULT = -77;

  private final SpiPort spi = chip.spi(0);

  private record Probe(int likeliest, int otherwise, IntSupplier program) {}

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ABORT_RESTARTS")
  void likeliestReadingIsFollowedAndItsUnknownNamed(Alternative reading) {
    Probe probe = probeFor(reading);

    assertThat(probe.program().getAsInt()).isEqualTo(probe.likeliest());
    expectAssumed(reading.unknown());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ABORT_RESTARTS")
  void otherReadingShows(Alternative reading) {
    Probe probe = probeFor(reading);
    chip.follow(Set.of(reading));

    assertThat(probe.program().getAsInt())
        .isEqualTo(probe.otherwise())
        .isNotEqualTo(probe.likeliest());
    seen.assumed.clear();
  }

  private Probe probeFor(Alternative reading) {
    return switch (reading) {
      case ABORT_RESTARTS -> throw new AssertionError("Rp2350Test has it");
      case MEMORY_REPEATS ->
          new Probe(FAULT, 0x0403_0201, () -> load(SOURCE + Rp2040.MAP.sramSize()));
      case UNUSED_OFFSET_FAULTS -> new Probe(0, FAULT, () -> load(BASE + 0x43C));
      case ACCESS_IN_RESET_FAULTS ->
          new Probe(0, FAULT, () -> store(Addresses.RESET, Addresses.RESET_DMA).load(INTR));
      case LATE_AFTER_RESET ->
          new Probe(
              1,
              0,
              () ->
                  store(Addresses.RESET, Addresses.RESET_DMA)
                      .store(Addresses.RESET, 0)
                      .store(INTE0, 1)
                      .load(INTE0));
      case NULL_TRIGGER_BY_MASK ->
          new Probe(
              1,
              0,
              () ->
                  ready(1, copy(0))
                      .store(BASE + AL3_READ_ADDR_TRIG + AtomicAlias.SET, 0)
                      .atRest(INTR));
      case ALIAS_WRITES_FLAGS_PLAINLY ->
          new Probe(0, 1, () -> run(1, copy(0)).store(INTR + AtomicAlias.SET, 2).load(INTR));
      case ALIAS_ON_RELOAD_VALUE ->
          new Probe(
              2,
              3,
              () ->
                  ready(1, 0).store(BASE + TRANS_COUNT + AtomicAlias.SET, 2).load(BASE + DBG_TCR));
      case RESERVED_SIZE_MOVES_BYTES ->
          new Probe(0x0403_0201, 1, () -> run(1, copy(0) | DATA_SIZE).load(TARGET));
      case MISSING_CHANNELS_HAVE_NO_BITS ->
          new Probe(0xF001, 1, () -> store(INTE0, 0xF001).load(INTE0));
      case NULL_TRIGGER_BY_OLD_CONTROL ->
          new Probe(
              1, 0, () -> ready(1, IRQ_QUIET).store(BASE + AL1_TRANS_COUNT_TRIG, 0).load(INTR));
      case ZERO_COUNT_IS_IGNORED -> new Probe(1, 0, () -> run(0, copy(0)).load(INTR));
      case ZERO_COUNT_STAYS_BUSY -> new Probe(0, 1, () -> run(0, copy(0)).busy());
      case PAUSED_END_IS_SILENT ->
          new Probe(3, 0, () -> inFlight(1, copyThen(1)).pause().atRest(INTR));
      case PAUSED_END_WAITS -> new Probe(3, 3 << 4, this::flagsWhilePausedAndAfter);
      case CHAIN_TO_WRAPS ->
          new Probe(1, 1 | 1 << 5, () -> standBy(5).run(1, copyThen(13)).load(INTR));
      case REPROGRAMMING_IS_LOST ->
          new Probe(
              SOURCE + 64 + 4,
              SOURCE + 8,
              () ->
                  inFlight(8, copy(0))
                      .store(BASE + READ_ADDR, SOURCE + 64)
                      .atRest(BASE + READ_ADDR));
      case UNALIGNED_TRANSFER_FAULTS ->
          new Probe(
              0x0403_0201,
              0,
              () ->
                  ready(1, 0)
                      .store(BASE + READ_ADDR, SOURCE + 1)
                      .store(BASE + CTRL_TRIG, copy(0) | WORDS)
                      .atRest(TARGET));
      case IDLE_CHANNEL_GATHERS_CREDITS -> new Probe(1, 0, this::isBusyOnEmptyFifoAfterOverrun);
      case TIMER_WITHOUT_DIVISOR_STOPS ->
          new Probe(0, 1, () -> store(TIMER0, 1 << 16).run(2, paced(0, TREQ_TIMER0)).busy());
      case FORCE_NEEDS_ENABLE -> new Probe(1, 0, () -> store(INTF0, 1).load(INTS0));
      case ERROR_ALLOWS_TRIGGERS ->
          new Probe(0, 1, () -> faulted(copy(0)).run(1, copy(0)).load(TARGET));
      case ERROR_CHAINS -> new Probe(1, 3, () -> standBy(1).faulted(copyThen(1)).load(INTR));
      case ABORT_NEVER_CHAINS ->
          new Probe(3, 1, () -> inFlight(8, copyThen(1)).store(CHAN_ABORT, 1).atRest(INTR));
      case ABORT_ALWAYS_CHAINS ->
          new Probe(
              0,
              2,
              () -> standBy(1).run(1, paced(1, port.rxDreq())).store(CHAN_ABORT, 1).atRest(INTR));
      case CRC16_KEEPS_UPPER_BITS -> new Probe(0x1021, 0x7_1021, () -> sniff(0x2, 0x7_0000));
      case PARITY_OF_WHOLE_SEED -> new Probe(1, 0, () -> sniff(0xE, 2));
      case RESERVED_MODE_SUMS -> new Probe(5, 6, () -> sniff(0x7, 5));
      case UNASSIGNED_DREQ_REQUESTS ->
          new Probe(1, 0, () -> run(100, paced(0, TREQ_FIRST_UNASSIGNED)).busy());
      case DIVISION_BY_ZERO_GIVES_ZERO ->
          new Probe(9, 0, () -> store(UDIVIDEND, 9).after(8).load(REMAINDER));
      case UNFINISHED_DIVISION_IS_WRONG ->
          new Probe(3, ~3, () -> store(UDIVISOR, 3).store(UDIVIDEND, 9).load(QUOTIENT));
      case EMPTY_FIFO_IS_STALE ->
          new Probe(0, 7, () -> loopBack(8, 2, 7).drain(1).load(spi.dataAddress()));
      case ZERO_DIVIDER_RACES -> new Probe(0, 1, () -> loopBack(8, 0, 7).spi.unread());
      case RESERVED_FRAMES_HAVE_4_BITS ->
          new Probe(3, 15, () -> loopBack(2, 2, 0xFF).load(spi.dataAddress()));
      case RESERVED_FIFO_LEVEL_IS_HIGHEST ->
          new Probe(UartRegisters.RX_LEVEL, 0, this::levelFlagAtHalfFull);
      case TIMEOUT_STANDS_UNTIL_EMPTY ->
          new Probe(0, UartRegisters.TIMEOUT, this::timeoutFlagAfterOneRead);
      case RECEIVER_STARVES -> new Probe(0, 1, this::isBusyAfterStarving);
      case CREDITS_ARE_KEPT -> new Probe(0, SpiPort.DEPTH, this::creditsAfterRequestsStop);
    };
  }

  private int flagsWhilePausedAndAfter() {
    int paused = inFlight(1, copyThen(1)).pause().atRest(INTR);
    return paused | store(INTR, -1).store(BASE + AL1_CTRL + AtomicAlias.SET, EN).atRest(INTR) << 4;
  }

  private int isBusyOnEmptyFifoAfterOverrun() {
    spi.enable(8);
    store(spi.dataAddress(), 1);
    start(0, spi.dataAddress(), TARGET, 1, paced(0, spi.rxDreq()));
    for (int frame = 0; frame <= SpiPort.DEPTH; frame++) {
      after(100).store(spi.dataAddress(), frame);
    }
    return after(100).drain(SpiPort.DEPTH).store(BASE + AL1_TRANS_COUNT_TRIG, 1).after(100).busy();
  }

  private int isBusyAfterStarving() {
    spi.enable(8);
    start(0, spi.dataAddress(), TARGET, 1, paced(0, spi.rxDreq()));
    spi.starveReceiver(SpiPort.DEPTH);
    return store(spi.dataAddress(), 1).after(100).busy();
  }

  private int creditsAfterRequestsStop() {
    spi.enable(8);
    start(0, SOURCE, spi.dataAddress(), 20, paced(0, spi.txDreq()));
    return pause().store(spi.base() + SpiPort.DMACR, 0).load(BASE + DBG_CTDREQ);
  }

  private int levelFlagAtHalfFull() {
    return atRest(fedUart(7, 16).base() + UartRegisters.RIS) & UartRegisters.RX_LEVEL;
  }

  private int timeoutFlagAfterOneRead() {
    UartPort uart = fedUart(2, 2);
    store(uart.base() + UartRegisters.IMSC, UartRegisters.TIMEOUT).atRest(uart.dataAddress());
    return load(uart.base() + UartRegisters.MIS);
  }

  private UartPort fedUart(int level, int frames) {
    UartPort uart = chip.uart(0);
    store(uart.base() + UartRegisters.IBRD, 1)
        .store(uart.base() + UartRegisters.LCR_H, UartRegisters.FEN);
    store(uart.base() + UartRegisters.CR, UartRegisters.UARTEN | UartRegisters.RXE);
    store(uart.base() + UartRegisters.IFLS, level << 3);
    uart.farEnd().feed(new int[frames]);
    return uart;
  }

  /** Sniffs a single byte of 1. */
  private int sniff(int calculation, int seed) {
    return store(SNIFF_CTRL, calculation << 5 | 1)
        .store(SNIFF_DATA, seed)
        .run(1, copy(0) | SNIFF_EN)
        .load(SNIFF_DATA);
  }

  private AlternativeTest loopBack(int bits, int prescaler, int frame) {
    store(spi.base() + SpiPort.CR0, bits - 1).store(spi.base() + SpiPort.CPSR, prescaler);
    return store(spi.base() + SpiPort.CR1, SpiPort.SSE | SpiPort.LBM)
        .store(spi.dataAddress(), frame)
        .after(100);
  }

  private AlternativeTest drain(int frames) {
    IntStream.range(0, frames).forEach(frame -> load(spi.dataAddress()));
    return this;
  }

  private AlternativeTest ready(int count, int control) {
    prepare(0, SOURCE, TARGET, count, control);
    return this;
  }

  private AlternativeTest run(int count, int control) {
    return ready(count, 0).store(BASE + CTRL_TRIG, control).after(200);
  }

  private AlternativeTest faulted(int control) {
    start(0, UNMAPPED, TARGET, 1, control);
    return after(100);
  }

  /** Starts channel 0 on a slow bus, with channel 1 ready for its chain. */
  private AlternativeTest inFlight(int count, int control) {
    dma.setTiming(new DmaTiming(0, 0, 0, 50, 4));
    return standBy(1).ready(count, 0).store(BASE + CTRL_TRIG, control).after(10);
  }

  private AlternativeTest standBy(int channel) {
    prepare(channel, SOURCE, TARGET + 64, 1, copy(channel));
    return this;
  }

  private AlternativeTest pause() {
    return store(BASE + AL1_CTRL + AtomicAlias.CLEAR, EN);
  }

  private AlternativeTest after(int cycles) {
    clock.tick(cycles);
    return this;
  }

  private AlternativeTest store(int address, int value) {
    bus.store32(address, value);
    return this;
  }

  private int busy() {
    return dma.isBusy(0) ? 1 : 0;
  }

  private int atRest(int address) {
    settle();
    return load(address);
  }

  private int load(int address) {
    try {
      return bus.load32(address);
    } catch (Halt busError) {
      return FAULT;
    }
  }
}
