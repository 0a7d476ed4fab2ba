package io.github.dmatck.hardware.oracle;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.BSWAP;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.HIGH_PRIORITY;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_READ;
import static io.github.dmatck.hardware.dma.DmaRegisters.INCR_WRITE;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS1;
import static io.github.dmatck.hardware.dma.DmaRegisters.IRQ_QUIET;
import static io.github.dmatck.hardware.dma.DmaRegisters.MULTI_CHAN_TRIGGER;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SEL;
import static io.github.dmatck.hardware.dma.DmaRegisters.RING_SIZE_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_UNPACED;
import static io.github.dmatck.hardware.dma.DmaRegisters.address;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Makes a random program that meets no {@link Departure} and no unknown fact, and whose outcome
 * does not depend on timing: each channel writes to a lane of its own, which none reads.
 */
final class DmaPrograms {
  static final int XOR = 0x1000;
  private static final int SET = 0x2000;
  private static final int CLEAR = 0x3000;

  private static final int LANE_BYTES = 0x200;
  private static final int SOURCE = DmaProgram.MEMORY + CHANNELS * LANE_BYTES;
  private static final int CONTROL_BLOCKS = SOURCE + 2 * LANE_BYTES;
  private static final int ALL_CHANNELS = (1 << CHANNELS) - 1;
  private static final int MAX_COUNT = 16;

  /** PWM's first wrap: a request that comes in neither machine. */
  static final int SILENT_TREQ = 24;

  /** The four orders of H15, as indexes into settings: read, write, count and control. */
  private static final int[][] ROWS = {{0, 1, 2, 3}, {3, 0, 1, 2}, {3, 2, 0, 1}, {3, 1, 2, 0}};

  private static final int COUNT = 2;
  private static final int CONTROL = 3;

  private final SplittableRandom random;
  private final DmaProgram program;
  private final List<Integer> unused = new ArrayList<>();

  private DmaPrograms(SplittableRandom random) {
    this.random = random;
    program = new DmaProgram(random);
  }

  static DmaProgram next(SplittableRandom random) {
    return new DmaPrograms(random).build();
  }

  private DmaProgram build() {
    IntStream.range(0, CHANNELS).forEach(channel -> program.set(channel, AL1_CTRL, 0));
    for (int rounds = random.nextInt(1, 4); rounds > 0; rounds--) {
      unused.clear();
      IntStream.range(0, CHANNELS).forEach(unused::add);
      changeInterrupts();
      switch (random.nextInt(4)) {
        case 0 -> runControlBlocks();
        case 1 -> stallAndResume();
        default -> runChains();
      }
    }
    return program;
  }

  private void runChains() {
    List<List<Integer>> chains = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      List<Integer> chain =
          IntStream.range(0, random.nextInt(1, 5)).mapToObj(n -> takeChannel()).toList();
      chains.add(chain);
      for (int n = chain.size() - 1; n >= 0; n--) {
        int chainTo = chain.get(Math.min(n + 1, chain.size() - 1));
        int[] settings = settings(chain.get(n), random.nextInt(3), chainTo);
        settings[CONTROL] &= random.nextInt(8) == 0 ? ~EN : ~0;
        load(chain.get(n), settings, n == 0 && random.nextBoolean());
      }
    }
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      // Two starts in one chain would race.
      int starts = chains.stream().mapToInt(chain -> 1 << anyOf(chain)).sum();
      program.set(anyOf(anyOf(chains)), TRANS_COUNT, random.nextInt(1, MAX_COUNT + 1));
      program.write(MULTI_CHAN_TRIGGER, starts).rest();
      changeInterrupts();
    }
    int channel = anyOf(anyOf(chains));
    program.set(channel, AL1_CTRL + SET, EN);
    program.set(channel, offset(random.nextInt(1, 4), 3), 0).rest();
  }

  /** One channel feeds the end of a row of another's registers, up to a null trigger. */
  private void runControlBlocks() {
    int feeder = takeChannel();
    int worker = takeChannel();
    int size = random.nextInt(3);
    int row = random.nextInt(1, 4);
    int wordsLog2 = random.nextInt(3);
    int first = 4 - (1 << wordsLog2);
    int end = CONTROL_BLOCKS;
    for (int left = random.nextInt(1, 6); left > 0; left--) {
      int[] block = settings(worker, size, feeder);
      for (int column = first; column < 4; column++, end += 4) {
        program.write(end, block[ROWS[row][column]]);
      }
    }
    program.write(end - 4, 0);
    load(worker, settings(worker, size, feeder), false);
    int ring = RING_SEL | (2 + wordsLog2) << RING_SIZE_SHIFT;
    int control = unpaced(2, feeder) | INCR_READ | INCR_WRITE | ring;
    int target = address(worker, offset(row, first));
    load(feeder, new int[] {CONTROL_BLOCKS, target, 1 << wordsLog2, control}, true);
  }

  /** A busy channel ignores a trigger, pauses, and takes a new count only for its next run. */
  private void stallAndResume() {
    int channel = takeChannel();
    int toUnpaced = (SILENT_TREQ ^ TREQ_UNPACED) << TREQ_SEL_SHIFT;
    int[] settings = settings(channel, random.nextInt(3), channel);
    settings[CONTROL] ^= toUnpaced;
    load(channel, settings, true);
    program.set(channel, offset(1, 3), random.nextInt(1, MAX_COUNT + 1)).rest();
    program.set(channel, AL1_CTRL + CLEAR, EN).set(channel, AL1_CTRL + XOR, toUnpaced).rest();
    program.set(channel, AL1_CTRL + SET, EN).rest();
    program.write(MULTI_CHAN_TRIGGER, 1 << channel).rest();
  }

  private void changeInterrupts() {
    int enable = random.nextBoolean() ? INTE0 : INTE1;
    int force = enable + INTF0 - INTE0;
    int enabled = random.nextInt() & ALL_CHANNELS;
    switch (random.nextInt(3)) {
      case 0 -> {
        program.store(enable + random.nextInt(4), 1, enabled & 0xF);
        enabled = (enabled & 0xF) * 0x101;
      }
      case 1 -> program.store(enable + 2 * random.nextInt(2), 2, enabled);
      default -> reach(enable, enabled);
    }
    // Forcing a channel that is not enabled is unknown (H44).
    reach(force, random.nextInt() & random.nextInt() & enabled);
    int acknowledged = random.nextInt() & random.nextInt() & ALL_CHANNELS;
    program.rest().write(anyOf(List.of(INTR, INTS0, INTS1)), acknowledged).rest();
  }

  private int[] settings(int channel, int size, int chainTo) {
    int flags = HIGH_PRIORITY | INCR_READ | INCR_WRITE | RING_SEL | IRQ_QUIET | BSWAP | SNIFF_EN;
    int ring = random.nextBoolean() ? 0 : random.nextInt(random.nextBoolean() ? 7 : 16);
    return new int[] {
      SOURCE + (random.nextInt(LANE_BYTES) & -1 << size),
      DmaProgram.MEMORY + channel * LANE_BYTES + (random.nextInt(LANE_BYTES / 4) & -1 << size),
      random.nextInt(1, MAX_COUNT + 1),
      unpaced(size, chainTo) | (random.nextInt() & flags) | ring << RING_SIZE_SHIFT
    };
  }

  static int unpaced(int size, int chainTo) {
    return EN
        | size << DATA_SIZE_SHIFT
        | chainTo << CHAIN_TO_SHIFT
        | TREQ_UNPACED << TREQ_SEL_SHIFT;
  }

  /** Writes one of the four rows, with its last word going to another row if not to trigger. */
  private void load(int channel, int[] settings, boolean trigger) {
    int row = random.nextInt(4);
    for (int column = 0; column < 4; column++) {
      int setting = ROWS[row][column];
      int plain = column < 3 ? offset(row, column) : setting == CONTROL ? AL1_CTRL : 4 * setting;
      if (column == 3 && trigger) {
        trigger(channel, offset(row, column), plain, settings[setting], setting != COUNT);
      } else if (setting == COUNT) {
        program.set(channel, plain, settings[setting]);
      } else {
        reach(address(channel, plain), settings[setting]);
      }
    }
    program.rest();
  }

  private void trigger(int channel, int trigger, int plain, int value, boolean mayUseAlias) {
    if (mayUseAlias && random.nextInt(4) == 0) {
      int flipped = random.nextInt(1, ALL_CHANNELS);
      program.set(channel, plain, value ^ flipped).set(channel, trigger + XOR, flipped);
    } else {
      program.set(channel, trigger, value);
    }
  }

  /** Brings a register to a value, directly or through an atomic alias. */
  private void reach(int register, int value) {
    int noise = random.nextInt();
    switch (random.nextInt(6)) {
      case 0 -> program.write(register, value ^ noise).write(register + XOR, noise);
      case 1 -> program.write(register, value & noise).write(register + SET, value);
      case 2 -> program.write(register, value | noise).write(register + CLEAR, ~value);
      default -> program.write(register, value);
    }
  }

  private static int offset(int row, int column) {
    return 16 * row + 4 * column;
  }

  private int takeChannel() {
    return unused.remove(random.nextInt(unused.size()));
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
