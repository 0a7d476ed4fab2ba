package io.github.dmatck.hardware.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2350;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The Cortex-M33 against Unicorn's. The properties oracle.cases and oracle.seed choose the cases.
 */
@Tag("oracle")
class UnicornMainlineTest {
  private static final int CASES = Integer.parseInt(System.getProperty("oracle.cases", "40000"));
  private static final int BATCH = 20_000;
  private static final int GROUPS = MainlineCase.GROUPS.size() + 1;
  private static final int PC = MainlineCase.WORDS;
  private static final int CHECKSUM = PC + 1;
  private static final byte[] TRAPS = HexFormat.of().parseHex("00DE".repeat(0x2000));

  private final Chip chip = new Chip(Rp2350.DESCRIPTION.withTestPorts());
  private final Core core = chip.core();
  private final SplittableRandom random = new SplittableRandom(OracleProcess.SEED);

  @Test
  void everyEncodingGroupAgrees(@TempDir Path scratch) {
    String unicorn = Unicorn.build("unicorn_mainline", scratch);
    chip.flash().write(MemoryMap.FLASH_BASE, TRAPS);
    chip.stack().place(chip.sram().end(), 0);
    int[] completed = new int[GROUPS];
    for (int done = 0; done < CASES; done += BATCH) {
      List<MainlineCase> cases =
          IntStream.range(0, BATCH).mapToObj(n -> new MainlineCase(n % GROUPS, random)).toList();
      ByteBuffer input = OracleProcess.buffer(BATCH * MainlineCase.BYTES);
      cases.forEach(test -> test.writeTo(input));
      IntBuffer output =
          OracleProcess.run(List.of(unicorn), input, scratch, Unicorn.CURE).asIntBuffer();
      IntStream.range(0, MainlineCase.WINDOW_WORDS)
          .forEach(n -> chip.sram().poke(MemoryMap.SRAM_BASE + 4 * n, 4, n * 0x9E37_79B9));
      Map<Integer, String> differences = new TreeMap<>();
      for (int n = 0; n < BATCH; n++) {
        int[] expected = new int[CHECKSUM + 1];
        output.get(expected);
        int[] actual = run(cases.get(n));
        int at = Arrays.mismatch(actual, expected);
        completed[n % GROUPS] += actual[PC] == MainlineCase.START ? 0 : 1;
        if (at >= 0) {
          differences.putIfAbsent(
              at == CHECKSUM ? -1 : n % GROUPS,
              "%n%s: word %d is %08x, not %08x; PC %x, %x"
                  .formatted(cases.get(n), at, actual[at], expected[at], actual[PC], expected[PC]));
        }
      }
      assertThat(differences).as("seed %d", OracleProcess.SEED).isEmpty();
    }
    // The rest are undefined on both.
    assertThat(IntStream.of(completed).min().orElseThrow()).isGreaterThan(CASES / GROUPS / 5);
    System.out.printf(
        "%d cases agree, of which %d are defined%n", CASES, IntStream.of(completed).sum());
  }

  private int[] run(MainlineCase test) {
    byte[] code = Arrays.copyOf(TRAPS, MainlineCase.PROGRAM_BYTES);
    test.program.get(0, code, 0, test.program.position());
    chip.flash().write(MainlineCase.START, code);
    core.reset();
    core.setFlags(test.state[MainlineCase.FLAGS]);
    for (int n = 0; n < MainlineCase.WORDS; n++) {
      if (n < MainlineCase.FLAGS) {
        core.setRegister(n, test.state[n]);
      } else if (n >= MainlineCase.SINGLES) {
        core.setFloatRegister(n - MainlineCase.SINGLES, test.state[n]);
      }
    }
    core.jump(MainlineCase.START);
    chip.clock().setDeadline(chip.clock().now() + 1000);
    try {
      core.run();
    } catch (Halt trap) {
      assertThat(trap.reason()).as("%s", test).isEqualTo(Halt.Reason.FAULT);
    }
    int[] words = new int[CHECKSUM + 1];
    for (int n = 0; n < MainlineCase.WORDS; n++) {
      words[n] =
          n < MainlineCase.FLAGS
              ? core.register(n)
              : n == MainlineCase.FLAGS
                  ? core.flags()
                  : core.floatRegister(n - MainlineCase.SINGLES);
    }
    words[PC] = core.pc();
    for (int n = 0; n < MainlineCase.WINDOW_WORDS; n++) {
      words[CHECKSUM] = 31 * words[CHECKSUM] + chip.sram().word(MemoryMap.SRAM_BASE + 4 * n);
    }
    return words;
  }
}
