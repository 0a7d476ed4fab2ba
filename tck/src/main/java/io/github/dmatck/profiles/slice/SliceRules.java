package io.github.dmatck.profiles.slice;

import static io.github.dmatck.generation.Draw.either;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Labels;
import io.github.dmatck.profiles.Latest;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.profiles.buffer.BufferRules;
import io.github.dmatck.profiles.buffer.HeldBuffer;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceSubject;
import io.github.dmatck.spi.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The SLICE rules, fitted to what a subject declared. */
public final class SliceRules extends ProfileRules<SliceDeclaration> implements SliceEvents {
  /** Asks the subject on the bench what it declares. */
  public SliceRules(Bench bench) {
    super(
        Profile.SLICE,
        bench,
        bench.declaration(SliceSubject.class, SliceSubject::declaration),
        List.of(SliceRules.class));
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = BufferRules.kindsOf(declared.buffers());
    choices.put("policies", Labels.of(declared.policies()));
    choices.put("forms", Labels.of(declared.forms()));
    choices.put("nesting", Words.label(declared.nesting()));
    int depth = declared.depth();
    choices.put("depth", depth == Integer.MAX_VALUE ? "unlimited" : String.valueOf(depth));
    return choices;
  }

  @Override
  protected void play(List<Step> steps, Bench bench) {
    new SlicePlayer(bench, declared).play(steps);
  }

  /** A good range gives exactly its words. */
  static void slice1(Definition<SliceDeclaration> rule) {
    SliceSteps steps = new SliceSteps(rule.declared, rule.declared.policies());
    rule.scenarios(() -> steps.after(2, steps.make(), steps.tame()));
    Predicate<Cut> isGood = cut -> cut.due().good();
    mustAnswer(rule, isGood);
    mustGiveItsWords(rule, isGood);
    rule.on(Refused.class, it -> isGood.test(it.cut()), it -> reportRefusal(rule, it));
  }

  /** Coercing clamps a bad range and never panics. */
  static void slice2(Definition<SliceDeclaration> rule) {
    mustGiveItsWords(rule, mustFollow(rule, Policy.COERCE));
  }

  /** Checked slicing refuses exactly the bad ranges. */
  static void slice3(Definition<SliceDeclaration> rule) {
    // The two policies that refuse usually share their test of a range.
    mustRefuse(rule.unless(Rule.SLICE_4), mustFollow(rule, Policy.CHECKED));
  }

  /** Exactly the bad ranges panic, at the slicing call. */
  static void slice4(Definition<SliceDeclaration> rule) {
    mustRefuse(rule, mustFollow(rule, Policy.PANIC));
  }

  /** A window lies inside the one that it was cut from. */
  static void slice5(Definition<SliceDeclaration> rule) {
    needsBounds(rule);
    rule.scenarios(() -> new SliceSteps(rule.declared, rule.declared.policies()).anyRanges());
    reachedBy(rule, cut -> cut.nested() || !cut.due().good());
    rule.on(Sliced.class, it -> checkInside(rule, it.cut(), it.reply()));
    rule.on(Kept.class, it -> checkInside(rule, it.cut(), it.reply()));
  }

  private static void checkInside(Judge rule, Cut cut, HeldBuffer.Reply reply) {
    HeldBuffer buffer = cut.buffer();
    // An empty parent that points to 0 does not say where it is, so its own parent stands in.
    Span outer = buffer.span();
    for (HeldBuffer.Reply window : buffer.windows) {
      outer = window.span().address() == 0 ? outer : window.span();
    }
    if (!ResolvedRange.liesInside(reply.span(), outer, buffer.wordSize())) {
      String message =
          cut.gives(reply) + ", outside the " + buffer.locate(outer) + " that it was cut from";
      cut.report(rule, message, reply.moment().shows("it reaches outside"));
    }
  }

  /** Unwrapping returns the whole buffer. */
  static void slice6(Definition<SliceDeclaration> rule) {
    SliceSteps it = new SliceSteps(rule.declared, rule.declared.policies());
    rule.scenarios(
        () -> it.after(2, it.make(), it.tame(), either(it.tame(), it.runDma()), it.unwrap()));
    rule.reachedOn(CallEnded.class, end -> end.call().is(Action.UNWRAP));
    rule.mustReturn(Action.UNWRAP);
    Occasion.UNWRAPPED.mustAnswer(rule);
    rule.on(
        Changed.class, change -> !change.inside(), change -> change.report(rule.check("contents")));
    rule.on(
        Unwrapped.class, whole -> checkWhole(rule, whole.buffer(), whole.before(), whole.reply()));
  }

  private static void checkWhole(
      Judge rule, HeldBuffer buffer, HeldBuffer.Reply in, HeldBuffer.Reply out) {
    if (!ResolvedRange.sameWords(out.span(), in.span())) {
      rule.report(
          "unwrapping gives " + buffer.locate(out.span()) + ", not " + buffer.locate(in.span()),
          in.moment().shows("what went in"),
          out.moment().shows("what came back"));
    }
  }

  /** A slice is a buffer of the same kind. */
  static void slice7(Definition<SliceDeclaration> rule) {
    SliceSteps steps = new SliceSteps(rule.declared, rule.declared.policies());
    rule.scenarios(
        () -> steps.after(8, steps.make(), steps.tame(), either(steps.move(), steps.runDma())));
    rule.reachedOn(Moved.class, it -> it.buffer().cuts() > 0);
    rule.reachedOn(DmaRan.class, it -> it.buffer().cuts() > 0);
    BufferRules.mustNameItsMemory(rule, rule);
    BufferRules.mustAnswerAlike(rule);
    BufferRules.mustKeepItsMemory(rule.check("lifetime"));
    BufferRules.mustKeepWhatWasWritten(rule);
    rule.mustReturn(Action.ASK_KIND);
    rule.on(
        KindGiven.class,
        it -> it.kind() != it.cut().buffer().access,
        it -> {
          String is = " is a " + Words.label(it.kind()) + " buffer";
          String message = "a slice of a " + Words.label(it.cut().buffer().access) + " buffer" + is;
          it.cut().report(rule.check("kind"), message, rule.note("the slice" + is, "another kind"));
        });
  }

  /** A refused range hands the buffer back. */
  static void slice8(Definition<SliceDeclaration> rule) {
    isAbout(rule, Policy.CHECKED);
    rule.reachedOn(Kept.class, it -> true);
    Occasion.REFUSED.mustAnswer(rule);
    String lost = " was refused, and the buffer is lost";
    rule.on(
        Lost.class, it -> it.cut().report(rule, it.cut().describe() + lost, rule.now("no buffer")));
    rule.on(
        Kept.class,
        it -> !ResolvedRange.sameWords(it.reply().span(), it.cut().parent().span()),
        it -> {
          String left = " was refused, but left " + it.cut().buffer().locate(it.reply().span());
          Evidence other = it.reply().moment().shows("not what was handed in");
          it.cut().report(rule.unless(Rule.SLICE_5), it.cut().describe() + left, other);
        });
  }

  private static void needsBounds(Definition<SliceDeclaration> rule) {
    boolean hasBounds = !Set.of(SliceRange.Form.FULL).containsAll(rule.declared.forms());
    rule.needs(hasBounds, "its only form of range has no bounds");
  }

  private static void isAbout(Definition<SliceDeclaration> rule, Policy policy) {
    if (!rule.declared.policies().contains(policy)) {
      rule.needs(false, "it does not declare the " + Words.label(policy) + " policy");
    }
    needsBounds(rule);
    rule.scenarios(() -> new SliceSteps(rule.declared, List.of(policy)).anyRanges());
  }

  /** Holds a policy to its own way of refusing, and returns a test for its cuts of bad ranges. */
  private static Predicate<Cut> mustFollow(Definition<SliceDeclaration> rule, Policy policy) {
    isAbout(rule, policy);
    Predicate<Cut> isBad = cut -> cut.policy() == policy && !cut.due().good();
    mustAnswer(rule, isBad);
    rule.on(
        Refused.class,
        it -> it.cut().policy() == policy && (it.cut().due().good() || it.manner() != policy),
        it -> reportRefusal(rule.unlessIf(it.cut().due().good(), Rule.SLICE_1), it));
    return isBad;
  }

  /** Demands that certain cuts come back, and that what they leave can be asked where it is. */
  private static void mustAnswer(Judge rule, Predicate<Cut> cuts) {
    reachedBy(rule, cuts);
    Latest<Cut> latest = new Latest<>(rule, Action.CUT, Cut.class);
    rule.mustReturn(call -> call.isAbout(Cut.class, cuts), call -> of(rule, latest.get()));
    Occasion.SLICED.mustAnswer(rule, () -> latest.ifAny().filter(cuts).map(it -> of(rule, it)));
  }

  /** Demands that certain cuts give exactly the words that their range names, once clamped. */
  private static void mustGiveItsWords(Judge rule, Predicate<Cut> cuts) {
    rule.on(
        Sliced.class,
        it ->
            cuts.test(it.cut())
                && !ResolvedRange.sameWords(it.reply().span(), it.cut().due().span()),
        it -> {
          Cut cut = it.cut();
          String message = cut.gives(it.reply()) + ", not " + cut.buffer().locate(cut.due().span());
          cut.report(of(rule, cut), message, it.reply().moment().shows("not the range's words"));
        });
  }

  private static void mustRefuse(Judge rule, Predicate<Cut> cuts) {
    rule.on(
        Accepted.class,
        it -> cuts.test(it.cut()),
        it -> {
          Cut cut = it.cut();
          cut.report(
              of(rule, cut), cut.describe() + " was accepted", it.moment().shows("it is bad"));
        });
  }

  private static void reportRefusal(Judge rule, Refused refusal) {
    Cut cut = refusal.cut();
    String why = cut.due().good() ? "the range is good" : "not what this policy does";
    cut.report(of(rule, cut), cut.describe() + " " + refusal.how(), refusal.moment().shows(why));
  }

  private static void reachedBy(Judge rule, Predicate<Cut> cuts) {
    rule.reachedOn(CallEnded.class, it -> it.call().isAbout(Cut.class, cuts));
  }

  /** A slice of a slice that overlooks its parent gets ranges wrong under every policy. */
  private static Judge of(Judge rule, Cut cut) {
    return rule.unlessIf(cut.nested(), Rule.SLICE_5);
  }
}
