package io.github.dmatck.duties;

import io.github.dmatck.rules.Duty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one run has found. A breach that happens again is kept once. */
final class Breaches {
  /** For each of errors and warnings. */
  private static final int MOST = 50;

  private final Map<Key, Breach> errors = new LinkedHashMap<>();
  private final Map<Key, Breach> warnings = new LinkedHashMap<>();

  private record Key(int start, Duty duty) {}

  void add(Breach breach) {
    Map<Key, Breach> kept = breach.isError() ? errors : warnings;
    if (kept.size() < MOST) {
      kept.putIfAbsent(new Key(breach.pass().start.signature(), breach.duty()), breach);
    }
  }

  List<Breach> all() {
    return Stream.concat(errors.values().stream(), warnings.values().stream()).toList();
  }
}
