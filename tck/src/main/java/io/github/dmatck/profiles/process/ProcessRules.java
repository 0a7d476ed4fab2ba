package io.github.dmatck.profiles.process;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Labels;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.profiles.process.SharedBuffer.State;
import io.github.dmatck.profiles.slice.RangeSpec;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessSubject;
import io.github.dmatck.spi.SliceRange;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The PROC rules, fitted to what a subject declared. */
public final class ProcessRules extends ProfileRules<ProcessDeclaration> implements ProcessEvents {
  private static final int MORE_STEPS = 8;

  /** Asks the subject on the bench what it declares. */
  public ProcessRules(Bench bench) {
    super(
        Profile.PROCESS,
        bench,
        bench.declaration(ProcessSubject.class, ProcessSubject::declaration),
        List.of(ProcessRules.class));
  }

  @Override
  public Map<String, Object> declaration() {
    return Map.of("features", Labels.of(declared.features()));
  }

  @Override
  protected void play(List<Step> steps, Bench bench) {
    new ProcessPlayer(bench, declared.features(), steps).play();
  }

  /** The length is the shared length, and that of each view. */
  static void proc1(Definition<ProcessDeclaration> rule) {
    opensWith(rule, ProcessRules::askingAndEntering);
    rule.reachedOn(LengthGiven.class, it -> it.buffer().canBeEntered());
    rule.reachedOn(ViewLengthGiven.class, it -> it.buffer().length() > 0);
    mustGiveLength(rule, SharedBuffer::canBeEntered);
    mustSizeViews(rule, State.LIVE);
    // A closure that runs on a dead process's bytes runs on these too.
    mustSizeViews(rule.unless(Rule.PROC_6), State.GIVEN_UP);
  }

  /** The pointers name the start of the shared region. */
  static void proc2(Definition<ProcessDeclaration> rule) {
    opensWith(rule, ProcessRules::askingAndEntering);
    mustGivePointers(rule, buffer -> buffer.length() > 0);
  }

  private static List<List<Arbitrary<Step>>> askingAndEntering(ProcessSteps it) {
    return List.of(
        List.of(it.anyShare, it.ask, it.enter),
        List.of(it.share, it.anyShare, it.death, it.askElder, it.enterAny),
        List.of(it.share, it.death, it.share, it.ask, it.enter),
        List.of(it.share, it.death, it.ask, it.enter));
  }

  /** An empty share's pointers are 0. */
  static void proc3(Definition<ProcessDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.nothing, it.ask, it.death, it.ask),
                List.of(it.share, it.nothing, it.ask)));
    Predicate<SharedBuffer> isEmptyShare = buffer -> buffer.length() == 0 && buffer.owner() != null;
    rule.mustReturn(calls(isEmptyShare, Action.MAKE_EMPTY));
    mustGivePointers(rule, isEmptyShare);
  }

  /** An empty share gives a valid, empty view. */
  static void proc4(Definition<ProcessDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.nothing, it.enter, it.access),
                List.of(it.share, it.nothing, it.enter, it.access)));
    // What goes wrong with every view goes wrong with an empty one too.
    mustEnterRightly(rule.unless(Rule.PROC_1, Rule.PROC_8), State.EMPTY);
    mustKeepBounds(rule.unless(Rule.PROC_1, Rule.PROC_8), State.EMPTY);
    mustSizeViews(rule.unless(Rule.PROC_1), State.EMPTY);
    rule.on(
        ViewAddressGiven.class,
        it -> it.buffer().length() == 0,
        it -> {
          if (it.address() == 0 && rule.declared.features().contains(Feature.NON_NULL_VIEWS)) {
            reportViewAt(rule, it, "which no reference may be");
          } else if (it.address() != 0 && it.address() == it.buffer().address()) {
            reportViewAt(rule, it, "the address that came with it");
          }
        });
  }

  /** A dead process's buffer has length 0, for good. */
  static void proc5(Definition<ProcessDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.share, it.maybeUse, it.death, it.ask, it.death, it.ask),
                List.of(it.share, it.share, it.death, it.ask, it.askElder),
                List.of(it.share, it.death, it.share, it.askElder),
                List.of(it.share, it.death, it.share, it.death, it.askElder),
                List.of(it.share, it.skip, it.death, it.ask),
                List.of(it.share, it.enter, it.use, it.use, it.death, it.ask)));
    rule.reachedOn(LengthGiven.class, it -> it.buffer().is(State.DEAD) && it.buffer().length() > 0);
    mustGiveLength(rule, it -> it.is(State.DEAD));
  }

  /** A dead process's buffer cannot be entered. */
  static void proc6(Definition<ProcessDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.anyShare, it.maybeUse, it.death, it.enter, it.death, it.enter),
                List.of(it.share, it.share, it.death, it.enterAny),
                List.of(it.share, it.death, it.share, it.enter(Arbitraries.just(1))),
                List.of(it.share, it.death, it.share, it.death, it.enter(Arbitraries.just(1))),
                List.of(it.anyShare, it.skip, it.death, it.enter),
                List.of(it.share, it.enter, it.use, it.use, it.death, it.enter)));
    // A buffer that cannot tell that its process is dead gets both its length and this wrong.
    mustEnterRightly(rule.unless(Rule.PROC_5), State.DEAD);
    mustAnswerRightly(rule.unless(Rule.PROC_5), State.GIVEN_UP);
  }

  /** A default instance is empty and belongs to no process. */
  static void proc7(Definition<ProcessDeclaration> rule) {
    rule.needs(
        rule.declared.features().contains(Feature.DEFAULT_INSTANCES),
        "it has no default instances");
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.makeDefault, it.ask, it.enter),
                List.of(it.share, it.makeDefault, it.ask, it.enter)));
    rule.mustReturn(calls(it -> it.is(State.DEFAULT), Action.MAKE_EMPTY));
    mustGiveLength(rule, it -> it.is(State.DEFAULT));
    mustGivePointers(rule, it -> it.is(State.DEFAULT));
    mustEnterRightly(rule, State.DEFAULT);
  }

  /** A closure runs once, on exactly the shared bytes. */
  static void proc8(Definition<ProcessDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.share, it.enter, it.access, it.access, it.access),
                List.of(it.share, it.enter, it.access, it.rewrite, it.enter, it.access),
                List.of(it.share, it.share, it.anyDeath, it.enterAny, it.access),
                List.of(it.share, it.enter, it.enter, it.access, it.leave, it.access),
                it.overlap(),
                List.of(
                    it.share,
                    it.share,
                    it.enterAny,
                    it.access,
                    it.enterAny,
                    it.access,
                    it.access)));
    mustEnterRightly(rule, State.LIVE);
    // A wrong length explains wrong bounds.
    Judge bounds = rule.unless(Rule.PROC_1);
    mustKeepBounds(bounds, State.LIVE);
    forbid(bounds, Bar.OUTSIDE, buffer -> buffer.describe() + " that does not hold it");
    rule.on(StrayStore.class, it -> it.stop(rule));
    rule.on(
        ViewAddressGiven.class,
        it -> it.buffer().is(State.LIVE) && it.address() != it.buffer().address(),
        it -> reportViewAt(rule, it, "which is not where the share starts"));
    rule.on(Accessed.class, it -> it.value() != it.inMemory(), it -> reportAccess(rule, it));
    rule.on(
        Spoilt.class,
        it -> {
          String word =
              it.buffer().name() + "[" + (it.word().address() - it.buffer().address()) + "]";
          Evidence store = it.store().shows("nobody asked for this");
          rule.report(word + " was left as " + it.word().difference(), it.buffer().origin(), store);
        });
  }

  /**
   * Copies between a range of a running closure's view and the kernel's own bytes, of which there
   * are {@code surplus} too many; {@code view} counts outwards.
   */
  public record Copy(int view, RangeSpec range, boolean store, int surplus) implements ProcessStep {
    static final List<SliceRange.Form> FORMS =
        List.of(
            SliceRange.Form.BETWEEN,
            SliceRange.Form.FROM,
            SliceRange.Form.TO,
            SliceRange.Form.FULL);

    public Copy {
      Require.between("surplus", surplus, -8, 8);
    }

    @Override
    public boolean fitsInClosure(boolean nesting) {
      return true;
    }

    @Override
    public void playOn(ProcessPlayer player) {
      if (player.features.contains(Feature.COPIES) && FORMS.contains(range.form())) {
        player.closures.running(view).ifPresent(it -> player.views.copy(it, this));
      }
    }
  }

  private static void reportAccess(Judge rule, Accessed access) {
    String element = access.view().element(access.index());
    String holds = "memory holds " + Words.hex(access.inMemory());
    String message =
        access.store()
            ? "a store to " + element + " did not reach memory"
            : element + " reads as " + Words.hex(access.value()) + ", but " + holds;
    access.view().buffer().report(rule, message, holds);
  }

  /** Nothing is stored through a read-only buffer. */
  static void proc9(Definition<ProcessDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.share(Arbitraries.just(false)), it.ask, it.enter, it.access, it.access),
                List.of(
                    it.share, it.share, it.enterAny, it.access, it.leave, it.enterAny, it.access)));
    rule.reachedOn(ClosureRuns.class, it -> it.buffer().length() > 0 && !it.buffer().writable());
    rule.unless(Rule.PROC_4, Rule.PROC_8).mustReturn(licensedTo(Licence.LOADS));
    forbid(
        rule,
        Bar.READ_ONLY,
        it -> (it.writable() ? "a read-only view of " : "the read-only ") + it.name());
  }

  /** A view is void once its closure has ended. */
  static void proc10(Definition<ProcessDeclaration> rule) {
    rule.needs(rule.handlesCanEscape(), "its views cannot be kept after their closure");
    opensWith(
        rule,
        it ->
            List.of(
                List.of(it.share, it.enter, it.leave, it.useKept),
                List.of(it.share, it.enter, it.leave, it.enter, it.useKept),
                List.of(it.share, it.enter, it.enter, it.leave, it.useKept)));
    rule.reachedOnCall(licensedTo(Licence.NOTHING));
    rule.mustReturn(licensedTo(Licence.NOTHING));
    forbid(rule, Bar.VIEW_ENDED, buffer -> "a kept view of " + buffer.name());
    rule.on(
        KeptViewAccepted.class,
        it ->
            rule.report(
                "a " + it.use() + " was accepted after its closure had ended",
                it.closureEnded().shows("the view is void from here on"),
                rule.note("the " + it.use() + " returns", "it should be refused")));
  }

  /** Gives the ways to the rule's hazard, each taken equally often. */
  private static void opensWith(
      Definition<ProcessDeclaration> rule,
      Function<ProcessSteps, List<List<Arbitrary<Step>>>> openings) {
    rule.scenarios(
        () -> {
          ProcessSteps steps = new ProcessSteps(rule.declared);
          return Draw.fromEither(
              openings.apply(steps),
              it -> Scenarios.of(Schedules.fastest(), it, steps.any(), MORE_STEPS));
        });
  }

  /** Selects such calls about a buffer that meets a condition. */
  private static Predicate<Call> calls(Predicate<SharedBuffer> about, Action... actions) {
    return call -> call.is(actions) && about.test(((Use) call.about()).buffer());
  }

  private static Predicate<Call> licensedTo(Licence licence) {
    return call -> call.isAbout(Use.class, use -> use.licence() == licence);
  }

  private static void forbid(Judge rule, Bar bar, Function<SharedBuffer, String> through) {
    rule.on(
        Trespass.class, it -> it.bar() == bar, it -> it.report(rule, through.apply(it.buffer())));
  }

  /** Demands of certain buffers the length of their share while they have it, or else 0. */
  private static void mustGiveLength(Judge rule, Predicate<SharedBuffer> buffers) {
    rule.mustReturn(calls(buffers, Action.LENGTH));
    rule.on(
        LengthGiven.class,
        it -> buffers.test(it.buffer()) && it.length() != it.buffer().presentLength(),
        it -> {
          String message =
              "len is " + Integer.toUnsignedString(it.length()) + " for " + it.buffer().describe();
          it.buffer().report(rule, message, "it should be " + it.buffer().presentLength());
        });
  }

  /** Demands of certain buffers the address of their bytes, or 0 if they have none. */
  private static void mustGivePointers(Judge rule, Predicate<SharedBuffer> buffers) {
    rule.mustReturn(calls(buffers, Action.POINTER));
    rule.on(
        PointerGiven.class,
        it -> buffers.test(it.buffer()),
        it -> checkPointer(rule, it.buffer(), it));
  }

  private static void checkPointer(Judge rule, SharedBuffer buffer, PointerGiven given) {
    int due = buffer.length() == 0 ? 0 : buffer.address();
    rule.reached();
    if (given.pointer() != due) {
      String is = given.name() + " is " + Words.address(given.pointer());
      rule.report(
          is + ", not " + Words.address(due) + ", for " + buffer.describe(),
          buffer.made().shows(due == 0 ? "it has no bytes" : "it starts at " + Words.address(due)),
          rule.now("it should be " + Words.address(due)));
    }
  }

  /** Demands that entering runs the closure once and passes on its result, or answers NoSuchApp. */
  private static void mustEnterRightly(Judge rule, State state) {
    rule.reachedOnCall(calls(buffer -> buffer.is(state), Action.ENTER));
    mustAnswerRightly(rule, state);
  }

  private static void mustAnswerRightly(Judge rule, State state) {
    rule.mustReturn(
        calls(buffer -> buffer.is(state), Action.ENTER, Action.VIEW_ADDRESS, Action.DROP));
    rule.on(
        ClosureRuns.class,
        it -> it.buffer().is(state) && (it.again() || !it.buffer().canBeEntered()),
        it -> {
          String ran = it.call() + " ran the closure " + (it.again() ? "twice for " : "for ");
          reportEntry(rule, it.buffer(), ran + it.buffer().describe());
        });
    rule.on(Entered.class, it -> it.buffer().is(state), it -> checkAnswer(rule, it.buffer(), it));
    rule.on(
        Trespass.class,
        it -> it.buffer().is(state) && it.bar() == Bar.NO_LIVE_BYTES,
        it -> it.report(rule, it.buffer().describe()));
  }

  private static void checkAnswer(Judge rule, SharedBuffer buffer, Entered entry) {
    OptionalInt answer = entry.answer();
    boolean mayRefuse = buffer.hasTheChoice() && !entry.ran();
    if (answer.isPresent() != buffer.canBeEntered() && !mayRefuse) {
      reportEntry(rule, buffer, entry.describe() + " for " + buffer.describe());
    } else if (answer.isPresent() && !entry.ran()) {
      reportEntry(rule, buffer, entry.describe() + " without running the closure");
    } else if (answer.isPresent() && answer.getAsInt() != entry.result()) {
      reportEntry(rule, buffer, entry.describe() + ", but the closure returned " + entry.result());
    }
  }

  private static void reportEntry(Judge rule, SharedBuffer buffer, String message) {
    String due =
        buffer.canBeEntered()
            ? "run the closure once, and pass on its result"
            : "only answer NoSuchApp";
    buffer.report(rule, message, "it should " + due);
  }

  /** Demands that the views of certain buffers are as long as the buffer. */
  private static void mustSizeViews(Judge rule, State state) {
    rule.mustReturn(calls(it -> it.is(state), Action.VIEW_LENGTH));
    rule.on(
        ViewLengthGiven.class,
        it -> it.buffer().is(state) && it.length() != it.buffer().presentLength(),
        it -> {
          String message =
              "a view has " + Words.count(it.length(), "byte") + " for " + it.buffer().describe();
          it.buffer().report(rule, message, "it should have " + it.buffer().presentLength());
        });
  }

  /** Demands that the views of certain buffers serve each index that they hold, and no other. */
  private static void mustKeepBounds(Judge rule, State state) {
    rule.mustReturn(
        calls(it -> it.is(state), Action.LOAD, Action.STORE)
            .and(licensedTo(Licence.AS_ASKED).or(licensedTo(Licence.ANYTHING))));
    rule.on(
        Overstepped.class,
        it -> it.buffer().is(state),
        it -> {
          String message = it.use() + " was accepted for " + it.buffer().describe();
          it.buffer().report(rule, message, "it should be refused");
        });
  }

  private static void reportViewAt(Judge rule, ViewAddressGiven view, String fault) {
    String place = ", is at " + Words.address(view.address()) + ", " + fault;
    view.buffer()
        .report(rule, "the view of " + view.buffer().describe() + place, "the wrong address");
  }
}
