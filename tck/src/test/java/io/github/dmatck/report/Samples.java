package io.github.dmatck.report;

import static io.github.dmatck.result.TraceEvent.CPU;

import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.result.TraceEvent;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Made-up results for the reports to show. */
final class Samples {
  private Samples() {}

  /** Returns a run with one result of each kind. */
  static Certificate mixed() {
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
    Counterexample example =
        example(List.of("start(channel 0, port -> dst)", "abort"), "writes take 3 cycles", trace);
    return new Certificate(
        new Identity("acme.elf", "0123456789abcdef".repeat(4), Map.of("transfer", choices)),
        42,
        1000,
        1000,
        List.of(
            new RuleResult(Rule.XFER_1, Status.PASS, 1000, 950, "", List.of(), null),
            new RuleResult(
                Rule.XFER_7, Status.FAIL, 12, 1, "The DMA wrote dst[0].", List.of(), example),
            new RuleResult(Rule.XFER_8, Status.FAIL, 3, 2, "It was called done.", List.of(), null),
            RuleResult.untried(Rule.XFER_11, Status.NOT_APPLICABLE, "It has no scoped call."),
            new RuleResult(Rule.XFER_12, Status.PASS, 1000, 1000, "", caveats, null),
            new RuleResult(
                Rule.XFER_13, Status.INCONCLUSIVE, 1000, 0, "No hazard came.", caveats, null)));
  }

  /** Returns a run in which every text from the subject is this one. */
  static Certificate saying(String text) {
    List<TraceEvent> trace =
        List.of(new TraceEvent(1, CPU, text, text, text), new TraceEvent(2, 3, text, text, text));
    Counterexample example = example(List.of(text), text, trace);
    return new Certificate(
        new Identity(text, "00", Map.of("transfer", Map.of("choice", text))),
        1,
        1,
        1000,
        List.of(
            new RuleResult(Rule.XFER_1, Status.FAIL, 1, 1, text, List.of(text), example),
            RuleResult.untried(Rule.XFER_2, Status.NOT_APPLICABLE, text)));
  }

  private static Counterexample example(List<String> steps, String schedule, List<TraceEvent> all) {
    return new Counterexample(new Scenario(List.of(), Schedule.FASTEST), steps, schedule, all);
  }
}
