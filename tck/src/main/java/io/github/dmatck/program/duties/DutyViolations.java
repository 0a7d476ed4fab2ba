package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one run has found. A violation that happens again is kept once. */
final class DutyViolations {
  /** For each of errors and warnings. */
  private static final int MOST = 200;

  final History history = new History();
  private final Map<Key, DutyViolation> errors = new LinkedHashMap<>();
  private final Map<Key, DutyViolation> warnings = new LinkedHashMap<>();

  /** It holds all that a suppression can tell apart. */
  private record Key(int start, Duty duty, String object, int rival) {}

  /** Makes a violation with the DMA's latest events, which counts only once it is added. */
  DutyViolation draft(Duty duty, ChannelRun transfer, String message, String cure) {
    return new DutyViolation(duty, transfer, message, cure, history);
  }

  void add(DutyViolation violation) {
    Map<Key, DutyViolation> kept = violation.isError() ? errors : warnings;
    if (kept.size() < MOST) {
      int start = violation.transfer.start.signature();
      kept.putIfAbsent(
          new Key(start, violation.duty(), violation.object(), violation.rivalSignature()),
          violation);
    }
  }

  /** Drops what was found on a channel, now that its cause is known. */
  void forget(int channel) {
    errors.values().removeIf(violation -> violation.transfer.channel == channel);
    warnings.values().removeIf(violation -> violation.transfer.channel == channel);
  }

  List<DutyViolation> all() {
    return Stream.concat(errors.values().stream(), warnings.values().stream()).toList();
  }
}
