package io.github.dmatck.profiles;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.CallEvents.Calling;
import io.github.dmatck.profiles.CallEvents.Crashed;
import io.github.dmatck.profiles.Listeners.Situation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a rule's checks listen to and report through, in one scenario. Immutable. */
public class Judge {
  private final Rule rule;
  private final Bench bench;
  private final String check;
  private final String aspect;
  private final List<Rule> unless;
  private final List<Object> about;

  Judge(Rule rule, Bench bench) {
    this(rule, bench, "", "", List.of(), List.of());
  }

  private Judge(
      Rule rule, Bench bench, String check, String aspect, List<Rule> unless, List<Object> about) {
    this.rule = rule;
    this.bench = bench;
    this.check = check;
    this.aspect = aspect;
    this.unless = unless;
    this.about = about;
  }

  /** Returns the judge of a check that finds another defect than the rule's other checks. */
  public Judge check(String name) {
    return new Judge(rule, bench, name, aspect, unless, about);
  }

  /**
   * Returns the judge of one way in which a check fails. It makes no further finding, but a
   * baseline must list it. So a defect that can show this way must do so in nearly every run.
   */
  public Judge aspect(String name) {
    return new Judge(rule, bench, check, name, unless, about);
  }

  /** Returns a judge whose reports are no defect of their own if one of these rules fails. */
  public Judge unless(Rule... explanations) {
    List<Rule> all = new ArrayList<>(unless);
    Collections.addAll(all, explanations);
    return new Judge(rule, bench, check, aspect, all, about);
  }

  public Judge unlessIf(boolean condition, Rule explanation) {
    return condition ? unless(explanation) : this;
  }

  /** Returns a judge whose reports go to any rule that {@link #covers} one of these things. */
  public Judge about(Object... things) {
    return new Judge(rule, bench, check, aspect, unless, List.of(things));
  }

  public <E> void on(Class<E> event, Consumer<E> listener) {
    bench.listeners().add(event, null, listener);
  }

  public <E> void on(Class<E> event, Predicate<E> when, Consumer<E> listener) {
    bench.listeners().add(event, when, listener);
  }

  /** Counts that the subject came to the situation that the rule is about, with its DMA if any. */
  public void reached() {
    monitor().reach(rule);
  }

  /** Counts the situation alone. A subject that always meets it without its DMA is exempt. */
  public void offered() {
    monitor().offer(rule);
  }

  /** Counts the hazard, and ends the scenario: the subject has done right, and cannot go on. */
  public void endWell() {
    reached();
    monitor().stop();
  }

  public <E> void reachedOn(Class<E> event, Predicate<E> when) {
    on(event, when, it -> reached());
  }

  /** Counts the hazard as each such call is about to be made. */
  public void reachedOnCall(Predicate<Call> calls) {
    on(Calling.class, it -> calls.test(it.call()), it -> reached());
  }

  /**
   * Makes this the rule about an unusual situation. What another rule reports {@link #about} a
   * thing in that situation fails this rule, if the other one holds everywhere else.
   */
  public <T> void covers(Class<T> thing, Predicate<T> situation) {

    Predicate<Judge> holds =
        judge ->
            judge.about.stream().filter(thing::isInstance).map(thing::cast).anyMatch(situation);
    bench.listeners().situations.add(new Situation(rule, unless, holds, ""));
  }

  /** As {@link #covers(Class, Predicate)}, for all that main checks report from now on. */
  public void coversTheRest(String remark) {
    bench
        .listeners()
        .situations
        .add(new Situation(rule, unless, judge -> judge.check.isEmpty(), remark));
  }

  /** Demands that such calls neither hang, fault, throw nor panic. The first rule to ask wins. */
  public void mustReturn(Predicate<Call> calls) {
    mustReturn(calls, call -> about(call.about()));
  }

  /** As above, before the judge that {@code of} gives for the call that has crashed. */
  public void mustReturn(Predicate<Call> calls, Function<Call, Judge> of) {
    on(Crashed.class, it -> calls.test(it.call()), it -> of.apply(it.call()).crash(it));
  }

  public void mustReturn(Action... actions) {
    mustReturn(call -> call.is(actions));
  }

  /** Reports a violation that leaves the rest of the scenario meaningful. */
  public void report(String message, Evidence... evidence) {
    report(message, null, false, evidence);
  }

  private void report(String message, @Nullable Crash crash, boolean basic, Evidence... evidence) {
    Rule owner = rule;
    Set<Rule> broken = EnumSet.of(rule);
    Set<Rule> explanations = EnumSet.noneOf(Rule.class);
    explanations.addAll(unless);
    String remark = "";
    for (Situation situation : bench.listeners().situations) {
      if (situation.holds().test(this)) {
        // A SHOULD rule must win, or what it only advises would fail a MUST rule.
        if ((owner == rule && rule.level() == Level.MUST)
            || situation.rule().level() == Level.SHOULD) {
          owner = situation.rule();
        }
        broken.add(situation.rule());
        explanations.addAll(situation.unless());
        remark = remark.isEmpty() ? situation.remark() : remark;
      }
    }
    explanations.addAll(broken);
    explanations.remove(owner);
    String place = crash == null ? "" : crash.origin();
    if (crash != null && place.isEmpty()) {
      // With no place to tell it by, it may be a symptom of any defect under the rule.
      explanations.add(owner);
    }
    Blame blame =
        new Blame(
            owner,
            owner != rule ? "" : check.isEmpty() ? place : check,
            owner != rule ? "" : crash == null ? aspect : crash.aspect(),
            place,
            owner.level() == Level.SHOULD ? EnumSet.of(owner) : broken,
            explanations,
            basic && owner == rule && owner.level() == Level.MUST);
    monitor().report(blame, message + remark, crash, evidence);
  }

  /** Reports a violation and ends the scenario, since whatever follows would be its doing. */
  public void stop(String message, Evidence... evidence) {
    report(message, evidence);
    monitor().stop();
  }

  /** Reports a crash, and ends the scenario. */
  public void crash(Crashed event) {
    crash(event, event.call().action().isBasic());
  }

  void crash(Crashed event, boolean basic) {
    if (!monitor().stopped()) {
      Crash crash = bench.crashOf(event);
      Moment end = monitor().noteInSubject(() -> event.call().name() + " stops");
      report(event.message(), crash, basic, end.shows("it gives no answer"));
      monitor().stop();
    }
  }

  public ScenarioMonitor monitor() {
    return bench.monitor();
  }

  /** Tells whether a caller can misuse leases and views, with no compiler in the way. */
  public boolean handlesCanEscape() {
    return bench.handlesCanEscape();
  }

  public Chip chip() {
    return bench.chip();
  }

  /** Makes the latest event one side of a violation. */
  public Evidence now(String why) {
    return monitor().now().shows(why);
  }

  /** Adds an event to the timeline, and makes it one side of a violation. */
  public Evidence note(String event, String why) {
    return monitor().note(() -> event).shows(why);
  }
}
