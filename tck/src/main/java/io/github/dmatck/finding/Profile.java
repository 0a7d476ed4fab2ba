package io.github.dmatck.finding;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A group of rules that a subject takes on together. */
public enum Profile {
  BUFFER("BUF"),
  SLICE("SLICE"),
  LEASE("LEASE"),
  TRANSFER("XFER"),
  PROCESS("PROC"),
  STREAM("STREAM"),
  SERIAL("SERIAL"),
  STRUCTURE("ARCH");

  private final String prefix;

  Profile(String prefix) {
    this.prefix = prefix;
  }

  /** Finds a profile by its label, in any case. */
  public static Optional<Profile> byLabel(String label) {
    return Arrays.stream(values()).filter(p -> p.label().equalsIgnoreCase(label)).findFirst();
  }

  /** Returns the profile whose ids look like this one. */
  static Profile ofId(String id) {
    return Arrays.stream(values())
        .filter(profile -> id.startsWith(profile.prefix + "-"))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the name that users see and type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its rules, in the catalogue's order. */
  public List<Rule> rules() {
    return Arrays.stream(Rule.values()).filter(rule -> rule.profile() == this).toList();
  }
}
