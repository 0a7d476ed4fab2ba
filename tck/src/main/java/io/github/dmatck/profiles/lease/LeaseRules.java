package io.github.dmatck.profiles.lease;

import static io.github.dmatck.generation.Draw.either;
import static io.github.dmatck.generation.Draw.weight;
import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Labels;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.profiles.slice.Bound;
import io.github.dmatck.profiles.slice.RangeSpec;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SliceRange;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** The LEASE rules, fitted to what a subject declared. */
public final class LeaseRules extends ProfileRules<LeaseDeclaration> implements LeaseEvents {
  /** Asks the subject on the bench what it declares. */
  public LeaseRules(Bench bench) {
    super(
        Profile.LEASE,
        bench,
        bench.declaration(LeaseSubject.class, LeaseSubject::declaration),
        List.of(LeaseRules.class));
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Labels.of(declared.ownerships()));
    choices.put("features", Labels.of(declared.features()));
    return choices;
  }

  @Override
  protected void play(List<Step> steps, Bench bench) {
    new LeasePlayer(bench, declared).play(steps);
  }

  /** A lease names exactly its region. */
  static void lease1(Definition<LeaseDeclaration> rule) {
    opensWith(
        rule,
        it -> {
          Arbitrary<Step> lend =
              checksWindows(rule.declared) ? either(it.lend(), it.lendRange()) : it.lend();
          return List.of(it.create(), lend, it.transfer(), it.use());
        });
    rule.on(WindowRefused.class, it -> rule.endWell());
    rule.reachedOn(Located.class, it -> true);
    rule.mustReturn(Action.LOCATE, Action.MOVE);
    rule.mustReturn(call -> call.is(Action.LEND) && ((LeaseBuffer) call.about()).taken == null);
    // Once it has been wrong, no later call is to blame for that.
    Set<LeaseState> wrong = new HashSet<>();
    rule.on(
        Located.class,
        it -> !it.lease().isRegion(it.span()) && wrong.add(it.lease()),
        it -> {
          LeaseState lease = it.lease();
          String reports = " reports " + lease.buffer.describe(it.span());
          String due = lease.buffer.describe(lease.span);
          Evidence answer = rule.now("this is not " + lease.name());
          if (lease.hasBadWindow()) {
            String neither = " was neither refused nor clamped to " + due + ": it";
            rule.check("bounds")
                .stop(
                    "the bad window " + lease.name() + neither + reports,
                    lease.lentSince(),
                    answer);
          } else {
            rule.about(lease).report("the lease of " + due + reports, lease.lentSince(), answer);
          }
        });
  }

  /** Lends a window {@code a..b}, good or bad. */
  public record LendRange(int pick, boolean readOnly, Bound start, Bound end, boolean sorted)
      implements LeaseStep {
    RangeSpec range() {
      return new RangeSpec(SliceRange.Form.BETWEEN, start, end, sorted);
    }

    @Override
    public void playOn(LeasePlayer player) {
      if (checksWindows(player.declared)) {
        player.buffer(pick, it -> it.lease == null).ifPresent(it -> player.lend(it, this));
      }
    }
  }

  private static boolean checksWindows(LeaseDeclaration declared) {
    return declared.features().containsAll(Set.of(Feature.WINDOWS, Feature.CHECKED_WINDOWS));
  }

  /** Lending issues a release fence over the region. */
  static void lease2(Definition<LeaseDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                it.create(),
                either(it.access(), it.lend()),
                either(it.take(), it.lend()),
                it.lend()));
    rule.on(Lent.class, it -> !it.lease().isEmpty(), it -> checkRelease(rule, it.lease()));
  }

  private static void checkRelease(Judge rule, LeaseState lease) {
    rule.reached();
    Coverage coverage = lease.coverage;
    Evidence returned = lease.lent.shows("the DMA may start from here on");
    if (coverage.wasUndone()) {
      Evidence store = coverage.lastWrite().shows("no release fence follows this store");
      rule.report("lend stored to " + lease.name() + " after its release fence", store, returned);
    } else if (!coverage.isComplete()) {
      rule.report(
          "lend issued no release fence over " + lease.element(coverage.firstBare()), returned);
    }
    String changed = " does not hold what its owner stored";
    lease
        .buffer
        .audit(lease.span)
        .ifPresent(it -> rule.report("after lend, " + it.name() + changed, returned));
  }

  /** Taking issues an acquire fence over the region. */
  static void lease3(Definition<LeaseDeclaration> rule) {
    opensWith(rule, it -> List.of(it.create(), it.lend(), it.transfer(), it.take()));
    // A guard that does not wait fences too early as well.
    Function<LeaseState, Judge> of = lease -> rule.unlessIf(lease.takenEarly, Rule.LEASE_8);
    rule.on(
        UnfencedLoad.class,
        it -> {
          String message =
              "take loaded " + it.lease().element(it.address()) + " before an acquire fence";
          Evidence load = rule.now("this may miss what the DMA wrote");
          of.apply(it.lease()).report(message, it.lease().lentSince(), load);
        });
    rule.on(
        TakeReturned.class,
        it -> it.lease().terms.writable() && !it.lease().isEmpty(),
        it -> checkAcquire(of.apply(it.lease()), it.lease()));
  }

  private static void checkAcquire(Judge rule, LeaseState lease) {
    rule.reached();
    Coverage coverage = lease.coverage;
    Evidence returned = lease.ended.shows("the caller may load from here on");
    if (coverage.wasUndone()) {
      Evidence write = coverage.lastWrite().shows("no acquire fence follows this write");
      rule.report("the DMA wrote " + lease.name() + " after the acquire fence", write, returned);
    } else if (!coverage.isComplete()) {
      String bare = lease.element(coverage.firstBare());
      rule.report("take issued no acquire fence over " + bare, lease.lentSince(), returned);
    }
  }

  /** The subject leaves a lent region alone. */
  static void lease4(Definition<LeaseDeclaration> rule) {
    opensWith(rule, it -> List.of(it.create(), it.lend(), it.transfer(), it.use()));
    rule.reachedOn(Used.class, it -> !it.lease().isEmpty());
    rule.mustReturn(Action.PRINT);
    mustNotTouch(rule, call -> call == null || !call.is(Action.MISUSE));
  }

  /** Take returns the region with what the DMA wrote. */
  static void lease5(Definition<LeaseDeclaration> rule) {
    opensWith(
        rule,
        it ->
            List.of(
                it.create(), it.lend(), it.transfer(), it.take(), either(it.access(), it.lend())));
    rule.reachedOn(TakenBack.class, it -> true);
    rule.mustReturn(Action.TAKE);
    Judge afterwards = rule.check("afterwards");
    mustServeTheOwner(afterwards, buffer -> buffer.taken != null);
    rule.mustReturn(
        call -> call.is(Action.LEND),
        call -> afterLastLease(afterwards.unless(Rule.LEASE_1), call.about()));
    rule.on(
        Freed.class,
        it -> ((LeaseBuffer) it.memory()).mustComeBack(),
        it -> {
          String message =
              "the subject freed " + it.memory().name() + ", which take must give back";
          rule.report(message, it.now().shows("the buffer is lost here"));
        });
    Set<LeaseState> storedTo = new HashSet<>();
    rule.on(Trespass.class, Trespass::store, it -> storedTo.add(it.lease()));
    rule.on(
        TakenBack.class,
        it -> {
          LeaseState lease = it.lease();
          checkSpans(rule.about(lease).check("spans").unless(Rule.LEASE_1), lease, it.taken());
          Judge ofWords =
              storedTo.contains(lease)
                  ? rule.unless(Rule.LEASE_4, Rule.LEASE_7)
                  : rule.about(lease);
          lease
              .buffer
              .audit(lease.buffer.span())
              .ifPresent(word -> reportWord(ofWords, lease, word));
        });
  }

  private static void checkSpans(Judge rule, LeaseState lease, LeaseHandle.Taken taken) {
    LeaseBuffer buffer = lease.buffer;
    Evidence[] sides = {lease.lentSince(), lease.ended.shows("something else comes back")};
    if (!lease.isRegion(taken.region())) {
      String got = buffer.describe(taken.region());
      rule.report("take returned " + got + ", not " + buffer.describe(lease.span), sides);
    } else if (!taken.whole().equals(buffer.span())
        && !(buffer.length() == 0 && lease.isRegion(taken.whole()))) {
      String got = buffer.describe(taken.whole());
      rule.report(
          "the region unwrapped to " + got + ", not " + buffer.describe(buffer.span()), sides);
    }
  }

  private static void reportWord(Judge rule, LeaseState lease, AuditedMemory.WrongWord word) {
    boolean inside = word.index() >= lease.terms.start() && word.index() < lease.terms.end();
    String holds = inside ? " holds " : ", outside the window, holds ";
    rule.report(
        "after take, " + word.name() + holds + word.difference(),
        lease.ended.shows("the buffer comes back"),
        word.read(rule).shows("neither its owner nor the DMA left this there"));
  }

  /** An abandoned static lease leaks its region. */
  static void lease6(Definition<LeaseDeclaration> rule) {
    rule.needs(
        !Set.of(Ownership.SCOPED).containsAll(rule.declared.ownerships()),
        "it has scoped leases only, which a caller must take back");
    rule.needs(
        rule.declared.features().contains(Feature.CLOSE) || rule.handlesCanEscape(),
        "it has no destructor, and no view that could outlast a lease");
    opensWith(
        rule,
        it -> List.of(it.createStatic(), it.lend(), it.transfer(), it.abandon(), it.misuse()));
    rule.reachedOn(CallEnded.class, it -> it.call().is(Action.DROP));
    rule.mustReturn(Action.DROP);
    mustRefuse(rule.unless(Rule.LEASE_7), Offence::abandoned);
    rule.on(
        Freed.class,
        it -> ((LeaseBuffer) it.memory()).isAbandoned(),
        it ->
            rule.report(
                "dropping the lease freed " + it.memory().name(),
                requireNonNull(((LeaseBuffer) it.memory()).lease).lentSince(),
                it.now().shows("it is freed without having been taken back")));
  }

  /** What Rust would not compile is refused. */
  static void lease7(Definition<LeaseDeclaration> rule) {
    rule.needs(
        rule.handlesCanEscape(), "its language leaves these checks to the compiler or the caller");
    rule.scenarios(() -> misuses(new LeaseSteps(rule.declared)));
    // A lease that stops working after a refusal is the fault of that refusal.
    rule.covers(LeaseState.class, it -> it.refusedMisuse);
    mustRefuse(rule, offence -> !offence.abandoned());
    mustServeTheOwner(rule, buffer -> buffer.taken == null);
  }

  /** A refused take and a second reader must each leave the lease in force. */
  private static Arbitrary<Scenario> misuses(LeaseSteps it) {
    Arbitrary<Step> create = it.create();
    Arbitrary<Step> lend = it.lend();
    Arbitrary<Step> misuse = it.misuse();
    return Draw.oneOf(
        weight(
            4,
            it.after(
                List.of(create, lend, either(it.take(), misuse), either(lend, misuse), misuse))),
        weight(1, it.after(List.of(create, lend, it.transfer(), it.guardedTake(), misuse))),
        weight(1, it.after(List.of(create, lend, it.share(), misuse))));
  }

  /** A guarded take does not return early. */
  static void lease8(Definition<LeaseDeclaration> rule) {
    rule.needs(rule.declared.features().contains(Feature.GUARDED_TAKE), "it has no guarded take");
    opensWith(
        rule,
        it ->
            List.of(it.create(), it.lend(), it.transfer(), it.pass(), it.guardedTake(), it.take()));
    rule.reachedOnCall(
        call -> call.is(Action.GUARDED_TAKE) && ((LeaseState) call.about()).takenEarly);
    rule.covers(LeaseState.class, it -> it.refusedTake);
    rule.unless(Rule.LEASE_5).mustReturn(Action.GUARDED_TAKE);
    rule.on(
        LateWrite.class,
        it ->
            rule.report(
                "the DMA wrote " + it.lease().element(it.address()) + " after a guarded take",
                it.lease().ended.shows("the CPU owns " + it.lease().name() + " from here on"),
                rule.now("the DMA was not done with it")));
  }

  private static void opensWith(
      Definition<LeaseDeclaration> rule, Function<LeaseSteps, List<Arbitrary<Step>>> opening) {
    LeaseSteps steps = new LeaseSteps(rule.declared);
    rule.scenarios(() -> steps.after(opening.apply(steps)));
  }

  /** Demands that certain calls keep off lent regions, and off memory that is nobody's. */
  private static void mustNotTouch(Judge rule, Predicate<@Nullable Call> calls) {
    rule.on(StrayStore.class, it -> calls.test(it.call()), it -> it.stop(rule));
    rule.on(
        Trespass.class,
        it -> calls.test(it.call()),
        it -> {
          String access =
              (it.store() ? "stored to " : "loaded from ") + it.lease().element(it.address());
          Evidence now = rule.now("this can race with the DMA");
          rule.report("the subject " + access + " while it was lent", it.lease().lentSince(), now);
        });
  }

  /** Demands that certain misuses are refused, and do no harm. */
  private static void mustRefuse(Judge rule, Predicate<Offence> offences) {
    Predicate<Call> offends = call -> call.isAbout(Offence.class, offences);
    rule.reachedOnCall(offends);
    rule.mustReturn(offends);
    mustNotTouch(rule, call -> call != null && offends.test(call));
    rule.on(
        NotRefused.class,
        it -> offends.test(it.call()),
        it -> {
          LeaseState lease = it.offence().lease();
          rule.stop(
              it.call().name() + " was not refused",
              lease.phase == LeaseState.Phase.TAKEN
                  ? lease.ended.shows("the lease ends")
                  : lease.lentSince(),
              rule.note("the call returns", "it should have thrown"));
        });
  }

  /** Demands that their owner can use certain buffers while they are not lent. */
  private static void mustServeTheOwner(Judge rule, Predicate<LeaseBuffer> buffers) {
    rule.mustReturn(
        call -> call.is(Action.LOAD, Action.STORE) && call.isAbout(LeaseBuffer.class, buffers),
        call -> afterLastLease(rule, call.about()));
    rule.on(
        OwnerLoaded.class,
        it -> buffers.test(it.buffer()) && it.value() != it.buffer().expectedWord(it.index()),
        it -> {
          String value = Words.hex(it.value());
          String word = it.buffer().name() + "[" + it.index() + "]";
          String due = Words.hex(it.buffer().expectedWord(it.index()));
          Evidence load = rule.note("load returns " + value, "not what was last written there");
          afterLastLease(rule, it.buffer())
              .report("the owner loaded " + value + " from " + word + ", not " + due, load);
        });
  }

  private static Judge afterLastLease(Judge rule, Object buffer) {
    LeaseState taken = ((LeaseBuffer) buffer).taken;
    return taken == null ? rule : rule.about(taken);
  }
}
