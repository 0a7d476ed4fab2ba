package io.github.dmatck.rules;

import java.util.Locale;

/** A group of rules that a subject takes on together. */
public enum Profile {
  TRANSFER;

  /** Returns the name that users see and type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
