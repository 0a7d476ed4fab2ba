package io.github.dmatck.report;

import io.github.dmatck.finding.Rule;

/** Spells the command that shows a finding again. */
public interface Replays {
  /** Takes the finding's place among those of its rule, from 0. */
  String of(Rule rule, int finding);
}
