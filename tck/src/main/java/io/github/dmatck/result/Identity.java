package io.github.dmatck.result;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.sim.Revision;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What was certified.
 *
 * @param sha256 the hash of its code, in lower-case hex
 * @param declares its choices by profile label; each is a string, a boolean or a list of strings
 */
public record Identity(
    String name, String sha256, Revision chip, Map<String, Map<String, Object>> declares) {
  /** The choice that lists what a raw API leaves to its caller. */
  public static final String CALLER_DUTIES = "caller-duties";

  /** Tells whether rules were set aside because the API leaves them to its caller. */
  public boolean leavesDuties() {
    return declares.values().stream().anyMatch(choices -> choices.containsKey(CALLER_DUTIES));
  }

  /** Tells whether a rule went untried, and is of a profile that was not declared. */
  public boolean lacksProfileOf(RuleResult result) {
    return (result.status() == Status.NOT_APPLICABLE || result.status() == Status.NOT_RUN)
        && !declares.containsKey(result.rule().profile().label());
  }

  /** Returns, in the order of the profiles, the first of these declarations that has each. */
  public static Map<String, Map<String, Object>> firstOfEachProfile(
      List<Map<String, Map<String, Object>>> declarations) {
    Map<String, Map<String, Object>> declares = new LinkedHashMap<>();
    for (Profile profile : Profile.values()) {
      for (Map<String, Map<String, Object>> declaration : declarations) {
        Map<String, Object> choices = declaration.get(profile.label());
        if (choices != null) {
          declares.putIfAbsent(profile.label(), choices);
        }
      }
    }
    return declares;
  }
}
