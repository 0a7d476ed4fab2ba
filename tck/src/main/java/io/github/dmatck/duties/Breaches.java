package io.github.dmatck.duties;

import io.github.dmatck.rules.Duty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one run has found. A breach that happens again is kept once. */
final class Breaches {
  /** For each of errors and warnings. */
  private static final int MOST = 200;

  private final Map<Key, Breach> errors = new LinkedHashMap<>();
  private final Map<Key, Breach> warnings = new LinkedHashMap<>();

  /** It holds all that a suppression can tell apart. */
  private record Key(int start, Duty duty, String object, int rival) {}

  void add(Breach breach) {
    Map<Key, Breach> kept = breach.isError() ? errors : warnings;
    if (kept.size() < MOST) {
      Pass pass = breach.pass();
      String object = pass.owner == null ? "" : pass.owner.name;
      kept.putIfAbsent(
          new Key(pass.start.signature(), breach.duty(), object, breach.rivalSignature()), breach);
    }
  }

  List<Breach> all() {
    return Stream.concat(errors.values().stream(), warnings.values().stream()).toList();
  }
}
