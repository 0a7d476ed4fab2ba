package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Fuzz;
import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.input.UnusableInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a program leaves in its memory and registers, the host's side neither throws nor hangs.
 */
class HostFuzzTest {
  private static final int BLOCK = MemoryMap.SRAM_BASE + 0x100;
  private static final int WORDS = 60;

  private final Chip chip = new Chip(Rp2040.DESCRIPTION);
  private long printed;

  @Test
  void controlBlocksOfRtt() {
    Rtt rtt = new Rtt(chip, BLOCK, false);
    Fuzz.cases(
        3000,
        random -> {
          scribble(random);
          long before = printed;
          rtt.drain((stream, b) -> printed++);
          assertThat(printed - before).isLessThanOrEqualTo(WORDS * Rp2040.MAP.sramSize());
        });
    assertThat(printed).isPositive();
  }

  @Test
  void requestsOfSemihosting() {
    Core core = chip.core();
    Fuzz.cases(
        3000,
        random -> {
          scribble(random);
          core.setRegister(0, random.nextInt(0x22));
          core.setRegister(1, word(random));
          long before = printed;
          try {
            new Semihosting(chip, "run_addr 1", true, (stream, b) -> printed++).serve();
          } catch (Semihosting.BadAddress refusal) {
            assertThat(refusal).hasMessageContaining("points to 0x");
          }
          assertThat(printed - before).isLessThanOrEqualTo(Rp2040.MAP.sramSize());
        });
    assertThat(printed).isPositive();
  }

  @Test
  @Tag("firmware")
  void listsOfTests(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("damaged.elf");
    String whole = Programs.elf("rust-test-list-O3").toString();
    new ProcessBuilder("arm-none-eabi-objcopy", "-g", whole, file.toString()).start().waitFor();
    Set<List<TestCase>> lists = new HashSet<>();

    Fuzz.bytes(
        List.of(Files.readAllBytes(file)),
        5000,
        bytes -> {
          try {
            lists.add(Program.load(Files.write(file, bytes)).tests());
          } catch (UnusableInputException refusal) {
            assertThat(refusal).hasMessageStartingWith(file + " is not a usable program: ");
          }
        });

    assertThat(lists).as("the damage reaches the list").hasSizeGreaterThan(10);
  }

  private void scribble(Random random) {
    for (int i = 0; i < WORDS; i++) {
      chip.sram().poke(BLOCK + 4 * i, 4, word(random));
    }
  }

  private static int word(Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> Fuzz.boundary(random);
      case 1, 2 -> BLOCK + random.nextInt(4 * WORDS);
      case 3 -> MemoryMap.SRAM_BASE + Rp2040.MAP.sramSize() - random.nextInt(16);
      default -> random.nextInt(64);
    };
  }
}
