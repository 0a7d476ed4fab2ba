package io.github.dmatck.hardware.chips;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.BUSY;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lagging devices and skipped polls must change nothing. An enabled IRQ lets none lag. */
class ShortcutsTest extends ChipFixture {
  private static final int NVIC_ISER = 0xE000_E100;
  private static final int UNUSED_IRQ = 31;
  private static final int LONGEST_COPY = 800;

  // R0 is the register to poll, R1 the mask, R3 a counter, and R4 points into the destination.

  /** {@code ldr r2, [r0]; tst r2, r1; bne start}. */
  private static final String PLAIN = "6802 420A D1FC";

  /** The same, with a first copy that leaves by {@code beq}. */
  private static final String UNROLLED = "6802 420A D002 6802 420A D1F9";

  /** Gives up when {@code subs r3, #1} comes to 0, and then runs {@code dsb}. */
  private static final String IMPATIENT = "6802 3B01 D001 420A D1FA F3BF 8F4F";

  /** Runs {@code ldrb r5, [r4]} in each turn. */
  private static final String PEEKING = "6802 7825 420A D1FB";

  /** Runs {@code sub sp, #4} and {@code add sp, #4} around the test. */
  private static final String MOVING_SP = "6802 B081 420A B001 D1FA";

  /** Polls twice, and then runs a few {@code movs r5, #0} into a {@code bx r5}. */
  private static final String FAULTING = "6802 6802 2500 2500 2500 4728";

  private final List<String> events = new ArrayList<>();
  private int polls;
  private boolean skipsNone;

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, UNROLLED, IMPATIENT, PEEKING, MOVING_SP, FAULTING})
  void eventsCyclesAndStateAreTheSame(String code) {
    load(code);
    for (int seed = 0; seed < 500; seed++) {
      // A skipped turn's loads are not told either, as when the channel has been paused.
      skipsNone = !code.equals(PEEKING);
      List<String> plain = play(seed, true);
      skipsNone = false;
      assertThat(play(seed, false)).as("seed %d", seed).isEqualTo(plain);
      assertThat(play(seed, true)).as("seed %d with an IRQ", seed).isEqualTo(plain);
    }
  }

  @Test
  void pollsAreLeftOutDuringLongCopy() {
    load(PLAIN);
    begin(Long.MAX_VALUE);
    start(0, SOURCE, TARGET, 2000, copy(0));

    chip.core().run();

    assertThat(clock.now()).isGreaterThan(2000);
    assertThat(polls).isLessThan(50);
  }

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, UNROLLED, PEEKING, MOVING_SP})
  void pollsAreLeftOutOnlyWhileTheObserverAllows(String code) {
    load(code);
    String ending = waitForLateStart(0);
    int all = polls;

    assertThat(waitForLateStart(10_000)).isEqualTo(ending);
    assertThat(polls).isBetween(all / 2, all * 6 / 10);
    assertThat(waitForLateStart(Long.MAX_VALUE)).isEqualTo(ending);
    assertThat(polls).isLessThan(all / 20);
  }

  /** Returns the flags and the counts of instructions and cycles. */
  private String waitForLateStart(long neededFrom) {
    begin(neededFrom);
    dma.setTiming(new DmaTiming(20_000, 0, 0, 0, DmaTiming.MAX_DEPTH));
    start(0, SOURCE, TARGET, 8, copy(0));
    chip.core().setRegister(4, TARGET);
    polls = 0;
    events.clear();
    chip.core().run();
    List<String> story = story();
    return story.get(story.size() - 1);
  }

  private List<String> play(int seed, boolean interruptible) {
    SplittableRandom random = new SplittableRandom(seed);
    begin(random.nextInt(4) == 0 ? random.nextInt(200) : Long.MAX_VALUE);
    bus.store32(NVIC_ISER, interruptible ? 1 << UNUSED_IRQ : 0);
    if (random.nextBoolean()) {
      int depth = 1 + random.nextInt(DmaTiming.MAX_DEPTH);
      dma.setTiming(timing(random, depth));
    }
    int count = 1 + random.nextInt(LONGEST_COPY);
    int mishap = random.nextInt(12);
    int target = mishap == 0 ? Rp2040.MAP.sramEnd() - count / 2 : mishap == 1 ? UNMAPPED : TARGET;
    start(0, SOURCE, target, count, copy(0));
    switch (mishap) {
      case 1 -> {
        clock.tick(2 + random.nextInt(6));
        set(0, WRITE_ADDR, TARGET);
      }
      case 2 -> start(1, SOURCE, address(0, AL1_CTRL), 1, copy(1) | WORDS);
      case 3 -> chip.core().setRegister(0, address(0, TRANS_COUNT));
      default -> {}
    }
    chip.core().setRegister(1, mishap == 3 ? 0xF0 : BUSY);
    chip.core().setRegister(3, 1 + random.nextInt(40));
    chip.core().setRegister(4, TARGET + random.nextInt(count));
    clock.setDeadline(mishap == 4 ? random.nextInt(200) : 3000);
    events.clear();
    try {
      chip.core().run();
    } catch (Halt halt) {
      events.add(halt.getMessage());
    }
    return story();
  }

  /** Of polls with only the DMA's accesses between them, keeps the last. */
  private List<String> story() {
    List<String> story = new ArrayList<>();
    String lastPoll = null;
    for (String event : events) {
      if (event.startsWith("poll")) {
        story.remove(lastPoll);
        lastPoll = event;
      } else if (event.startsWith("needed poll") || event.startsWith("still running")) {
        story.remove(lastPoll);
        lastPoll = null;
      } else if (!event.startsWith("dma")) {
        lastPoll = null;
      }
      story.add(event);
    }
    Core core = chip.core();
    story.add(IntStream.range(0, 16).mapToObj(core::register).toList().toString());
    story.add(core.flags() + " " + core.instructions() + " " + clock.now());
    return story;
  }

  private static DmaTiming timing(SplittableRandom random, int depth) {
    return new DmaTiming(
        random.nextInt(6), random.nextInt(3), random.nextInt(9), random.nextInt(9), depth);
  }

  private void load(String code) {
    String littleEndian = (code + " 4770").replaceAll("(\\w\\w)(\\w\\w) ?", "$2$1");
    chip.flash().write(MemoryMap.FLASH_BASE, HexFormat.of().parseHex(littleEndian));
    sram.watch(TARGET, LONGEST_COPY);
    chip.keep();
  }

  private void begin(long neededFrom) {
    chip.restore();
    chip.releaseResets();
    chip.observe(new Witness(neededFrom));
    chip.core().setRegister(0, address(0, AL1_CTRL));
    chip.core().setRegister(1, BUSY);
    chip.core().setRegister(Core.LR, Core.HOST_WINDOW | 1);
    chip.core().jump(MemoryMap.FLASH_BASE);
  }

  private final class Witness implements ChipObserver {
    private final long neededFrom;

    Witness(long neededFrom) {
      this.neededFrom = neededFrom;
    }

    @Override
    public long needsEveryPollFrom() {
      return skipsNone ? 0 : neededFrom;
    }

    @Override
    public void registerRead(int core, int address, int value) {
      polls++;
      note(clock.now() < neededFrom ? "poll" : "needed poll", address, value);
    }

    @Override
    public void cpuLoad(int core, int address, int size, int value) {
      note("load at " + chip.core().pc(), address, value);
    }

    @Override
    public void fence(int core) {
      note("fence", 0, 0);
    }

    @Override
    public void dmaRead(int channel, int address, int size, int value) {
      note("dma read", address, value);
    }

    @Override
    public void dmaWrite(int channel, int address, int size, int value) {
      note("dma write", address, value);
    }

    private void note(String what, int address, int value) {
      events.add(what + List.of(clock.now(), address, value, chip.stack().pointer()));
    }
  }
}
