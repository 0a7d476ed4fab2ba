package io.github.dmatck.report;

import static io.github.dmatck.finding.TraceEvent.CPU;

import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.TouchedBuffer;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Made-up results for the reports to show. */
public final class Samples {
  /** Text that tries to break out of each format. */
  public static final String HOSTILE =
      markup() + "\n# a\033[2J\0" + new String(new char[] {0x202e, 0xffff, 0xd800});

  static final String HOSTILE_SPELLED_OUT =
      markup() + "\\n# a\\u{1b}[2J\\u{0}\\u{202e}\\u{ffff}\\u{d800}";

  private Samples() {}

  /** Returns a run with one result of each kind. */
  public static Certificate mixed() {
    Map<String, Object> choices =
        new TreeMap<>(
            Map.of("fences", "instruction", "holds", List.of("owned", "static"), "typed", true));
    List<String> caveats = List.of("H25: A count of 0 completes at once.");
    List<TraceEvent> trace =
        List.of(
            new TraceEvent(41, CPU, "CHAN_ABORT <- 0x1", "acme/dma.rs:88", ""),
            new TraceEvent(43, CPU, "CHAN_ABORT -> 0x0", "acme/dma.rs:89", ""),
            new TraceEvent(45, CPU, "abort returns dst", "", "the CPU owns dst from here"),
            new TraceEvent(46, 0, "write 0x20010000 (dst[0])", "", "after abort returned"));
    UnaryOperator<Finding> example =
        example(
            List.of("start(channel 0, port -> dst)", "abort"),
            "writes take 3 cycles",
            trace,
            "dst");
    return new Certificate(
        new Identity(
            "acme.elf", "0123456789abcdef".repeat(4), Revision.RP2040, Map.of("transfer", choices)),
        42,
        1000,
        1000,
        List.of(
            result(Rule.XFER_1, Status.PASS, 1000, 950, "", List.of(), null),
            result(Rule.XFER_7, Status.FAIL, 12, 1, "The DMA wrote dst[0].", List.of(), example),
            result(Rule.XFER_8, Status.FAIL, 3, 2, "It was called done.", List.of(), null),
            RuleResult.untried(Rule.XFER_11, Status.NOT_APPLICABLE, "It has no scoped call."),
            result(Rule.XFER_12, Status.PASS, 1000, 1000, "It hangs.", caveats, example),
            result(Rule.XFER_13, Status.INCONCLUSIVE, 1000, 0, "No hazard came.", caveats, null)));
  }

  /** Returns a run in which every text from the subject is this one. */
  public static Certificate saying(String text) {
    List<TraceEvent> trace =
        List.of(new TraceEvent(1, CPU, text, text, text), new TraceEvent(2, 3, text, text, text));
    UnaryOperator<Finding> example = example(List.of(text), text, trace, text);
    return new Certificate(
        new Identity(text, "00", Revision.RP2040, Map.of("transfer", Map.of("choice", text))),
        1,
        1,
        1000,
        List.of(
            result(Rule.XFER_1, Status.FAIL, 1, 1, text, List.of(text), example),
            RuleResult.untried(Rule.XFER_2, Status.NOT_APPLICABLE, text),
            RuleResult.untried(Rule.XFER_3, Status.FAIL, text).known(text)),
        List.of(text));
  }

  /** Returns a run in which a subject of two profiles passes. */
  public static Certificate passing(int tries) {
    Set<Profile> profiles = Set.of(Profile.SLICE, Profile.TRANSFER, Profile.STRUCTURE);
    List<RuleResult> results = new ArrayList<>();
    for (Rule rule : Rule.values()) {
      results.add(
          profiles.contains(rule.profile())
              ? result(rule, Status.PASS, tries, 1, "", List.of(), null)
              : RuleResult.untried(rule, Status.NOT_APPLICABLE, "It lacks the profile."));
    }
    Identity subject =
        new Identity(
            "Acme", "00", Revision.RP2040, Map.of("slice", Map.of(), "transfer", Map.of()));
    return new Certificate(subject, 1, tries, 1000, results);
  }

  private static String markup() {
    return "\", \"verdict\": \"conformant\\ '\" onclick='x'></title></pre>]]>&lt;<!-- mutation -->"
        + "<script>document.body.remove()</script><img src=a.png> ``` ![a](a.png) @someone %s é";
  }

  private static UnaryOperator<Finding> example(
      List<String> steps, String schedule, List<TraceEvent> all, String buffer) {
    var access = new TouchedBuffer.Access(0, 1, all.get(all.size() - 1));
    var touched = new TouchedBuffer(buffer, 0x20010000, 40, 1, List.of(access));
    Scenario scenario = new Scenario(List.of(), Schedule.FASTEST);
    return it -> it.shownBy(all, new Counterexample(scenario, steps, schedule, List.of(touched)));
  }

  private static RuleResult result(
      Rule rule,
      Status status,
      int tries,
      int hazards,
      String message,
      List<String> caveats,
      UnaryOperator<Finding> example) {
    RuleResult.Effort effort = new RuleResult.Effort(tries, hazards, 0);
    return example == null
        ? RuleResult.of(rule, status, effort, message, caveats)
        : RuleResult.of(
            rule, status, effort, List.of(example.apply(Finding.of(rule, message, caveats, null))));
  }
}
