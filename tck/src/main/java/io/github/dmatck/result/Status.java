package io.github.dmatck.result;

/** How one rule fared. */
public enum Status {
  PASS,
  FAIL,
  /** A failure that the baseline lists. */
  KNOWN_FAILURE,
  NOT_APPLICABLE,
  INCONCLUSIVE,
  NOT_RUN
}
