package io.github.dmatck.hardware.oracle;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Unicorn's Cortex-M0, behind {@code src/test/c/unicorn_core.c}.
 *
 * <p>It differs from a Cortex-M0+ in five ways, which the cases allow for:
 *
 * <ul>
 *   <li>It keeps bits 1:0 of a stack pointer, which the chip holds at 0. They are cleared in its
 *       outcome, and no later instruction of a case reads them.
 *   <li>MSR can set the Q flag, which ARMv6-M lacks. No case gives MSR that bit.
 *   <li>It has no unprivileged mode, so cases that write special registers use its Cortex-M3.
 *   <li>It runs CBZ, CBNZ, IT and SETEND, which ARMv6-M lacks: see {@link #wronglyRuns}.
 *   <li>It enters no exception and never wakes, so SVC and WFI are compared only up to there.
 * </ul>
 */
final class Unicorn {
  static final String CURE =
      "This test needs gcc and libunicorn-dev, which .ci/install-tools installs.";

  private final Path scratch;
  private final String program;

  Unicorn(Path scratch) {
    this.scratch = scratch;
    program = build("unicorn_core", scratch);
  }

  /** Compiles one of the programs around Unicorn, and returns its path. */
  static String build(String name, Path scratch) {
    String program = scratch.resolve(name).toString();
    String source =
        OracleProcess.ROOT.resolve("fake-hardware/src/test/c/" + name + ".c").toString();
    List<String> compile =
        List.of("gcc", "-O1", "-Wall", "-Wextra", "-Werror", "-o", program, source, "-lunicorn");
    OracleProcess.run(compile, OracleProcess.buffer(0), scratch, CURE);
    return program;
  }

  /** Tells whether an encoding that is undefined on ARMv6-M is CBZ, CBNZ, IT or SETEND. */
  static boolean wronglyRuns(int undefined) {
    return (undefined & ~0x0AFF) == 0xB100
        || (undefined & ~0xFF) == 0xBF00
        || (undefined & ~8) == 0xB650;
  }

  List<CoreOutcome> run(List<CoreCase> cases) {
    ByteBuffer input = OracleProcess.buffer(CoreCase.CODE_BYTES + cases.size() * CoreCase.BYTES);
    input.put(CoreCase.background());
    cases.forEach(test -> test.writeTo(input));
    ByteBuffer output = OracleProcess.run(List.of(program), input, scratch, CURE);
    List<CoreOutcome> outcomes = new ArrayList<>();
    while (outcomes.size() < cases.size()) {
      outcomes.add(CoreOutcome.readFrom(output));
    }
    return outcomes;
  }
}
