package io.github.dmatck.bench;

import io.github.dmatck.program.ProgramRunner;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import io.github.dmatck.stored.Suppressions;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** Times one timing of {@code busy.c} as {@code dma-tck run} plays it, with all checks on. */
final class BusyProgram implements ProgramRunner.Listener {
  private static final Setup SETUP =
      new Setup(0.2, List.of(), "", List.of(), List.of(), List.of(), 1);

  private final io.github.dmatck.program.Program program;
  private long rounds;

  BusyProgram(Path elf) {
    program = io.github.dmatck.program.Program.load(elf);
  }

  /** Returns the nanoseconds that it took from reset. */
  long run() {
    long start = System.nanoTime();
    ProgramRunner runner = new ProgramRunner(program, SETUP, Suppressions.NONE, this);
    runner.run(program.tests(), 1, OptionalInt.of(1));
    ProgramResult result = runner.result(1);
    if (result.ended() != Ending.Kind.TIME || !result.findings().isEmpty()) {
      throw new IllegalStateException("the busy program came to " + result);
    }
    return System.nanoTime() - start;
  }

  /** Returns how many copies the last run started. */
  long rounds() {
    return rounds;
  }

  @Override
  public void printed(String line) {}

  @Override
  public void ended(ProgramResult.Test test) {
    rounds = test.transfers();
  }
}
