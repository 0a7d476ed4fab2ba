package io.github.dmatck.result;

/** How one rule fared. */
public enum Status {
  PASS,
  FAIL,
  NOT_APPLICABLE,
  INCONCLUSIVE,
  NOT_RUN
}
