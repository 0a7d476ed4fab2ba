package io.github.dmatck.profiles.stream;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.CallEvents;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Latest;
import io.github.dmatck.profiles.StormDetector;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamDeclaration.SampleFeature;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * The rules for a driver that has buffers and channels of its own. They judge only what shows
 * outside.
 */
final class SampleRules implements StreamEvents, CallEvents {
  private static final int MOST_STEPS = 4;

  private SampleRules() {}

  /** A driver that copies loses and repeats no sample. */
  static void stream9(Definition<StreamDeclaration> rule) {
    tries(rule, () -> List.of(copy(), linger(), copy()));
    rule.reachedOn(SamplesMoved.class, it -> it.telling() && rule.monitor().dmaUse().hasMoved());
    Latest<SampleCalls> stream = new Latest<>(rule, Action.START_SAMPLES, SampleCalls.class);
    rule.mustReturn(
        call ->
            stream.exists()
                && !call.is(Action.FLUSH_SAMPLES, Action.ASK_FOR_LOSS, Action.STOP_SAMPLES));
    rule.on(
        WrongSample.class,
        it -> rule.stop(it.how(), rule.note("the samples are compared", "wrong")));
    rule.on(StormDetector.Storm.class, it -> stream.exists(), it -> it.stop(rule));
    rule.on(StrayAccess.class, it -> stream.exists(), it -> it.access().stop(rule, "in no buffer"));
    rule.on(StrayStore.class, it -> stream.exists(), it -> it.stop(rule));
    rule.on(LateAccess.class, it -> stream.exists(), it -> it.stop(rule));
    rule.on(
        DeadFrameAccess.class,
        it -> stream.exists(),
        it -> it.access().stop(rule, "in a stack frame that has ended"));
  }

  /** A stopped driver leaves no channel busy. */
  static void stream10(Definition<StreamDeclaration> rule) {
    tries(rule, () -> List.of(copy(), linger(), Arbitraries.just(new SampleStep.StopSamples())));
    rule.mustReturn(Action.STOP_SAMPLES);
    rule.reachedOn(SamplesStopped.class, SamplesStopped::wasBusy);
    rule.on(
        SamplesStopped.class,
        it -> !it.busy().isEmpty(),
        it ->
            rule.stop(
                "channel " + it.busy().get(0) + " is busy after stop returned",
                it.returned().shows("its buffer may be reused from here on")));
  }

  /** A flush waits for the samples. */
  static void stream11(Definition<StreamDeclaration> rule) {
    tries(rule, () -> List.of(linger(), copy(), Arbitraries.just(new SampleStep.FlushSamples())));
    rule.needs(
        rule.declared.sampleFeatures().contains(SampleFeature.FLUSH)
            && new StreamRequests(rule.declared).directions().contains(true),
        "it has no flush");
    rule.mustReturn(call -> call.is(Action.FLUSH_SAMPLES), call -> rule.unless(Rule.STREAM_9));
    rule.reachedOn(Flushed.class, Flushed::mattered);
    rule.on(
        Flushed.class,
        it -> it.left() > 0,
        it ->
            rule.stop(
                "flush returned with "
                    + Words.count(it.left(), "sample")
                    + " still to reach the FIFO",
                it.returned().shows("too early")));
  }

  /** A loss is reported. */
  static void stream12(Definition<StreamDeclaration> rule) {
    tries(
        rule,
        () ->
            List.of(
                copy(),
                ask(),
                Draw.uniform(0, SampleStep.LONGEST)
                    .map(eighths -> new SampleStep.Linger(eighths, 0)),
                copy()));
    rule.needs(
        rule.declared.sampleFeatures().contains(SampleFeature.LOSS_REPORTS),
        "it reports no losses");
    rule.mustReturn(Action.ASK_FOR_LOSS);
    rule.reachedOn(Gap.class, it -> true);
    rule.needsHazard("it stalls for a late caller, and so loses nothing");
    Judge ofReports = rule.unless(Rule.STREAM_9);
    rule.on(
        Gap.class,
        it -> !it.wasReported(),
        it ->
            ofReports.stop(
                "the stream "
                    + (it.sends() ? "ran dry" : "overflowed")
                    + ", and no loss was reported",
                rule.note("no loss is reported", "wrong")));
    rule.on(
        LossClaimed.class,
        it -> !it.mayBeTrue(),
        it ->
            ofReports.stop(
                "an overflow was reported, although the caller had kept up",
                rule.note("a loss is reported", "wrong")));
  }

  private static void tries(
      Definition<StreamDeclaration> rule, Supplier<List<Arbitrary<Step>>> opening) {
    rule.needs(rule.declared.kinds().contains(Kind.SAMPLES), "it has no stream of samples");
    rule.scenarios(
        () -> {
          Arbitrary<Step> start =
              Combinators.combine(
                      Draw.among(new StreamRequests(rule.declared).directions()),
                      Draw.among(rule.declared.wordSizes()))
                  .as(SampleStep.StartSamples::new);
          List<Arbitrary<Step>> steps =
              Stream.concat(Stream.of(start), opening.get().stream()).toList();
          return Scenarios.of(
              Schedules.any(),
              steps,
              Draw.oneOf(weight(4, copy()), weight(3, linger()), weight(1, ask())),
              MOST_STEPS);
        });
  }

  private static Arbitrary<Step> ask() {
    return Arbitraries.just(new SampleStep.AskForLoss());
  }

  private static Arbitrary<Step> copy() {
    return Combinators.combine(Draw.anyMagnitude(0, SampleStep.LONGEST / 2), Draw.oftenZero(60, 7))
        .as(SampleStep.CopySamples::new);
  }

  private static Arbitrary<Step> linger() {
    return Combinators.combine(Draw.oftenZero(20, SampleStep.LONGEST), Draw.oftenZero(20, 1000))
        .as(SampleStep.Linger::new);
  }
}
