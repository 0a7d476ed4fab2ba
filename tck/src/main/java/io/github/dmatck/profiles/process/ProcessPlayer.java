package io.github.dmatck.profiles.process;

import io.github.dmatck.profiles.Bench;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessSubject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run of a process scenario, as a correct kernel and a correct caller. */
final class ProcessPlayer {
  final Set<Feature> features;
  final Apps apps;
  final SharedBuffers buffers;
  final Views views;
  final Closures closures;
  final Bench bench;
  private final Deque<Step> steps;

  /** The step that has ended the innermost closure, if one has. */
  private ProcessStep.@Nullable Leave leaving;

  ProcessPlayer(Bench bench, Set<Feature> features, List<Step> steps) {
    this.bench = bench;
    this.features = features;
    this.steps = new ArrayDeque<>(steps);
    ProcessSubject subject = bench.boot(ProcessSubject.class);
    AuditedCalls calls = new AuditedCalls(bench);
    apps = new Apps(bench, subject);
    buffers = new SharedBuffers(bench, subject, apps, calls);
    views = new Views(bench, calls, features.contains(Feature.CHECKED_INDEXES));
    closures = new Closures(bench, calls, views);
    bench.monitor().watchWith(calls);
    bench.monitor().reserveDma(true);
  }

  void play() {
    playWhile(step -> true);
  }

  void enter(SharedBuffers.Held held, ProcessStep.Enter step) {
    buffers.learnChoice(held);
    closures.enter(held, step, this::playClosure);
  }

  /** Plays the steps of the innermost closure, and tells whether it returns. */
  private boolean playClosure() {
    playWhile(step -> leaving == null && step.fitsInClosure(features.contains(Feature.NESTING)));
    boolean fails = leaving != null && leaving.fails() && bench.handlesCanEscape();
    if (leaving != null) {
      bench.monitor().narrate(() -> "the closure " + (fails ? "throws" : "returns"));
    }
    leaving = null;
    return !fails;
  }

  void leave(ProcessStep.Leave step) {
    leaving = closures.running(0).isPresent() ? step : null;
  }

  private void playWhile(Predicate<ProcessStep> fits) {
    bench.checkRunning();
    while (!steps.isEmpty() && !bench.panicked() && fits.test((ProcessStep) steps.element())) {
      ((ProcessStep) steps.remove()).playOn(this);
      bench.checkRunning();
    }
  }
}
