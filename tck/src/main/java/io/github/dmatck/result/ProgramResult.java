package io.github.dmatck.result;

import java.util.List;

/**
 * What the runs of a whole program showed.
 *
 * @param tests one for each test that is run from a reset of its own, or one without a name
 * @param findings errors first; without those that a suppression covers
 * @param suppressed how many findings a suppression covers
 * @param notes a sentence for each check that was off, and each limit that was met
 */
public record ProgramResult(
    long seed, List<Test> tests, List<DutyFinding> findings, int suppressed, List<String> notes) {

  /**
   * One start from reset, under all its timings.
   *
   * @param ending under the usual timing, as are the figures that follow
   * @param timings how many were run, the usual one too
   * @param transfers how often a channel was triggered
   */
  public record Test(String name, Ending ending, int timings, long transfers, double seconds) {}
}
