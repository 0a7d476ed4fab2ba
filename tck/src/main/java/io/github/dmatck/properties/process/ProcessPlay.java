package io.github.dmatck.properties.process;

import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.process.ProcessStep.Access;
import io.github.dmatck.properties.process.ProcessStep.Ask;
import io.github.dmatck.properties.process.ProcessStep.Drop;
import io.github.dmatck.properties.process.ProcessStep.Enter;
import io.github.dmatck.properties.process.ProcessStep.Kill;
import io.github.dmatck.properties.process.ProcessStep.Leave;
import io.github.dmatck.properties.process.ProcessStep.MakeDefault;
import io.github.dmatck.properties.process.ProcessStep.Rewrite;
import io.github.dmatck.properties.process.ProcessStep.Share;
import io.github.dmatck.properties.process.ProcessStep.ShareNothing;
import io.github.dmatck.properties.process.ProcessStep.SkipIdentifiers;
import io.github.dmatck.properties.process.ProcessStep.Succeed;
import io.github.dmatck.properties.process.ProcessStep.UseKept;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessSubject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One run of a process scenario, as a correct kernel and a correct caller. */
final class ProcessPlay {
  private final Bench bench;
  private final Set<Feature> features;
  private final Deque<Step> steps;
  private final Apps apps;
  private final Buffers buffers;
  private final Questions questions;
  private final Views views;
  private final Closures closures;

  ProcessPlay(Bench bench, Set<Feature> features, List<Step> steps) {
    this.bench = bench;
    this.features = features;
    this.steps = new ArrayDeque<>(steps);
    ProcessSubject subject = bench.boot(ProcessSubject.class);
    Calls calls = new Calls(bench);
    apps = new Apps(bench, subject);
    buffers = new Buffers(bench, subject, apps, calls);
    questions = new Questions(bench.monitor(), calls);
    views = new Views(bench, calls, features);
    closures = new Closures(bench, calls, views);
    bench.monitor().watchWith(calls);
    bench.monitor().reserveDma(true);
  }

  void play() {
    while (hasNext()) {
      play(steps.remove());
    }
  }

  private void play(Step step) {
    if (step instanceof Share share) {
      buffers.share(share);
    } else if (step instanceof ShareNothing nothing) {
      buffers.shareNothing(nothing);
    } else if (step instanceof MakeDefault make && features.contains(Feature.DEFAULT_INSTANCES)) {
      buffers.makeDefault(make.writable());
    } else if (step instanceof Drop drop) {
      buffers.pick(drop.pick()).ifPresent(buffers::drop);
    } else if (step instanceof Rewrite rewrite) {
      buffers.pick(rewrite.pick()).map(Held::grant).ifPresent(buffers::rewrite);
    } else if (step instanceof Kill kill) {
      ownerOf(kill.pick()).ifPresent(apps::kill);
    } else if (step instanceof Succeed succeed) {
      ownerOf(succeed.pick()).ifPresent(app -> apps.succeed(app, succeed.heritage()));
    } else if (step instanceof SkipIdentifiers skip) {
      apps.skipIdentifiers(skip.count());
    } else if (step instanceof Ask ask) {
      buffers.pick(ask.pick()).ifPresent(this::ask);
    } else if (step instanceof Enter enter) {
      buffers.pick(enter.pick()).ifPresent(held -> closures.enter(held, enter, this::playBody));
    } else if (step instanceof Access access) {
      closures.running(access.view()).ifPresent(visit -> views.access(visit, access));
    } else if (step instanceof UseKept use && bench.handlesCanEscape()) {
      closures.ended(use.view()).ifPresent(visit -> views.useKept(visit, use.store()));
    }
  }

  /** Plays the steps of the innermost closure, and tells whether it returns. */
  private boolean playBody() {
    while (hasNext() && fitsInClosure(steps.element())) {
      Step step = steps.remove();
      if (step instanceof Leave leave) {
        boolean fails = leave.fails() && bench.handlesCanEscape();
        bench.monitor().narrate(() -> "the closure " + (fails ? "throws" : "returns"));
        return !fails;
      }
      play(step);
    }
    return true;
  }

  private boolean fitsInClosure(Step step) {
    boolean nests = step instanceof Enter || step instanceof Ask || step instanceof UseKept;
    return step instanceof Access
        || step instanceof Leave
        || (nests && features.contains(Feature.NESTING));
  }

  private boolean hasNext() {
    bench.checkRunning();
    return !steps.isEmpty() && !bench.panicked();
  }

  private void ask(Held buffer) {
    bench.monitor().narrate(() -> "ask " + buffer.grant().name() + " for its length and pointers");
    questions.ask(buffer);
  }

  private Optional<App> ownerOf(int pick) {
    return buffers.pick(pick).map(held -> held.grant().owner());
  }
}
