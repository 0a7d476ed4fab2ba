package io.github.dmatck.hardware.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.chips.Snapshot;
import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs random PIO programs here and on rp2040js, which answers with a row for each tick: the pins'
 * levels and directions, the IRQ flags, and a hash of the words pushed so far. Ours runs at a
 * random divider, and its pins are looked at only now and then, so that it also runs ahead.
 */
@Tag("oracle")
class Rp2040jsPioTest {
  private static final int PROGRAMS = Integer.getInteger("oracle.programs", 500);
  private static final int TICKS = 400;
  private static final int PIO = MemoryMap.PIO0_BASE;
  private static final int PULL = 0x80A0;

  private final Random random = new Random(OracleProcess.SEED);

  @Test
  void agreesOnPinsFlagsAndWordsAtEachTick(@TempDir Path scratch) {
    List<PioProgram> programs =
        Stream.generate(() -> PioProgram.draw(random)).limit(PROGRAMS).toList();
    ByteBuffer input = OracleProcess.buffer(4 + PROGRAMS * 4 * 37).putInt(TICKS);
    for (PioProgram program : programs) {
      input.putInt(program.machine());
      Arrays.stream(program.code()).forEach(input::putInt);
      input
          .putInt(program.execctrl())
          .putInt(program.shiftctrl())
          .putInt(program.pinctrl())
          .putInt(program.firstWord());
    }
    String script = OracleProcess.ROOT.resolve("src/it/rp2040js/pio-oracle.mjs").toString();
    ByteBuffer rows =
        OracleProcess.run(List.of("node", script), input, scratch, "Run .ci/install-tools.");

    Chip chip = new Chip(Rp2040.DESCRIPTION);
    chip.releaseResets();
    Snapshot fresh = Snapshot.of(chip);
    for (PioProgram program : programs) {
      fresh.restore();
      new Machine(chip, program).follow(rows);
    }
    assertThat(rows.remaining()).isZero();
  }

  private final class Machine {
    private final Chip chip;
    private final Bus bus;
    private final PioProgram program;
    private final int divider = random.nextInt(1, 5);
    private int word;
    private int sum;

    Machine(Chip chip, PioProgram program) {
      this.chip = chip;
      this.program = program;
      bus = chip.bus();
      word = program.firstWord();
      for (int address = 0; address < 32; address++) {
        bus.store32(PIO + 0x48 + 4 * address, program.code()[address]);
      }
      int registers = PIO + 0xC8 + 0x18 * program.machine();
      bus.store32(registers, divider << 16);
      bus.store32(registers + 4, program.execctrl());
      bus.store32(registers + 8, program.shiftctrl());
      bus.store32(registers + 0x14, program.pinctrl());
      serve();
      bus.store32(registers + 0x10, PULL);
      bus.store32(PIO, 0x101 << program.machine());
    }

    void follow(ByteBuffer rows) {
      int looksAtOneIn = random.nextInt(1, 30);
      for (int tick = 0; tick < TICKS; tick++) {
        serve();
        chip.clock().tick(divider);
        serve();
        int[] expected = {rows.getInt(), rows.getInt(), rows.getInt(), rows.getInt()};
        if (random.nextInt(looksAtOneIn) == 0) {
          int[] actual = {
            bus.load32(PIO + 0x3C), bus.load32(PIO + 0x40), bus.load32(PIO + 0x30), sum
          };
          assertThat(actual).as("tick %d of %s", tick, program).isEqualTo(expected);
        }
      }
    }

    private void serve() {
      while ((bus.load32(PIO + 4) >> 16 + program.machine() & 1) == 0) {
        bus.store32(PIO + 0x10 + 4 * program.machine(), word);
        word = word * 69069 + 1;
      }
      while ((bus.load32(PIO + 4) >> 8 + program.machine() & 1) == 0) {
        sum = sum * 31 + bus.load32(PIO + 0x20 + 4 * program.machine()) + 1;
      }
    }
  }
}
