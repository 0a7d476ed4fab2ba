package io.github.dmatck.cli;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.program.ProgramRunner;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.report.ProgramText;
import io.github.dmatck.result.ProgramResult;

/** Shows a whole program's run on the terminal. */
record ProgramConsole(Terminal terminal) implements ProgramRunner.Listener {
  @Override
  public void printed(String line) {
    terminal.println(ProgramText.printed(line));
  }

  @Override
  public void ended(ProgramResult.Test test) {
    ProgramText.ending(test).forEach(terminal::println);
  }

  void finding(Finding finding, String replay) {
    terminal.println("");
    FindingText.of(finding, replay).lines().forEach(terminal::println);
  }

  void conclude(ProgramResult result) {
    if (!result.findings().isEmpty()) {
      terminal.println("");
    }
    ProgramText.conclusion(result).forEach(terminal::println);
  }
}
