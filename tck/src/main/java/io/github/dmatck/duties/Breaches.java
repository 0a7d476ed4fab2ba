package io.github.dmatck.duties;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one run has found. A breach that happens again is kept once. */
final class Breaches {
  /** For each of errors and warnings. */
  private static final int MOST = 50;

  private final Map<Long, Breach> errors = new LinkedHashMap<>();
  private final Map<Long, Breach> warnings = new LinkedHashMap<>();

  void add(Breach breach) {
    Map<Long, Breach> kept = breach.isError() ? errors : warnings;
    if (kept.size() < MOST) {
      kept.putIfAbsent(
          (long) breach.pass().start.signature() << 8 | breach.duty().ordinal(), breach);
    }
  }

  List<Breach> all() {
    return Stream.concat(errors.values().stream(), warnings.values().stream()).toList();
  }
}
