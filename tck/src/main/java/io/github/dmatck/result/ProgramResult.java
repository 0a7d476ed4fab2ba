package io.github.dmatck.result;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.hardware.sim.Revision;
import java.util.Comparator;
import java.util.List;

/**
 * What the runs of a whole program showed.
 *
 * @param name the file's
 * @param tests one for each test that is run from a reset of its own, or one without a name
 * @param findings errors first; without those that a suppression covers
 * @param suppressed how many findings a suppression covers
 * @param notes a sentence for each check that was off, and each limit that was met
 * @param unchecked the kinds of memory whose check was off, such as "the heap"
 * @param output the lines that the program printed under the usual timing
 * @param isStrict whether a warning fails it too
 */
public record ProgramResult(
    String name,
    String sha256,
    Revision chip,
    long seed,
    List<Test> tests,
    List<Finding> findings,
    int suppressed,
    List<String> notes,
    List<String> unchecked,
    List<String> output,
    boolean isStrict) {

  /** How many findings are reported at most. */
  public static final int MOST_FINDINGS = 20;

  /** Returns the worst ending. With no test, nothing has failed. */
  public Ending.Kind ended() {
    return tests.stream()
        .map(test -> test.ending().kind())
        .max(Comparator.naturalOrder())
        .orElse(Ending.Kind.SUCCESS);
  }

  /** Counts the findings that are errors. */
  public long errors() {
    return findings.stream().filter(it -> !it.isWarning()).count();
  }

  /** Returns the command's exit status. */
  public int exitStatus() {
    return findings.stream().anyMatch(this::failsBy) ? 1 : ended().exitStatus();
  }

  /** Tells whether a finding fails it. */
  public boolean failsBy(Finding finding) {
    return isStrict || !finding.isWarning();
  }

  /** Returns the same, to be failed by a warning too. */
  public ProgramResult strictly() {
    return new ProgramResult(
        name, sha256, chip, seed, tests, findings, suppressed, notes, unchecked, output, true);
  }

  /** Tells whether the DMA has moved a word. */
  public boolean usedDma() {
    return tests.stream().flatMap(test -> test.channels().stream()).anyMatch(it -> it.words() > 0);
  }

  /** Returns the fewest timings that a test with a transfer ran under. */
  public int timings() {
    return tests.stream()
        .filter(test -> test.transfers() > 0)
        .mapToInt(Test::timings)
        .min()
        .orElse(Math.min(1, tests.size()));
  }

  /** Counts the transfers under the usual timing. */
  public long transfers() {
    return tests.stream().mapToLong(Test::transfers).sum();
  }

  /**
   * One start from reset, under all its timings.
   *
   * @param ending under the usual timing, as are the figures that follow
   * @param timings how many were run, the usual one too
   * @param transfers how often a channel was triggered
   */
  public record Test(
      String name,
      Ending ending,
      int timings,
      long transfers,
      double seconds,
      List<ChannelUse> channels) {}
}
