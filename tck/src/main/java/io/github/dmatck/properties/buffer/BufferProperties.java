package io.github.dmatck.properties.buffer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.properties.buffer.BufferStep.Offer;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.BufferSubject.Element;
import io.github.dmatck.spi.Ownership;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The BUF rules, fitted to what a subject declared. */
public final class BufferProperties implements PropertySet {
  private static final Duties DUTIES = new Duties(Rule.BUF_1, Rule.BUF_2, Rule.BUF_3, Rule.BUF_4);
  private static final int MOST_LATER_STEPS = 5;

  private final BufferDeclaration declared;

  /** Asks the subject on the bench what it declares. */
  public BufferProperties(Bench bench) {
    declared = PropertySet.declaredBy(bench, BufferSubject.class, BufferSubject::declaration);
  }

  /** Returns the kinds of buffer as reports show them, in a map that can be added to. */
  public static Map<String, Object> kindsOf(BufferDeclaration declared) {
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Labels.of(declared.ownerships()));
    choices.put("access", Labels.of(declared.accesses()));
    choices.put("word-sizes", declared.wordSizes().stream().map(String::valueOf).toList());
    return choices;
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = kindsOf(declared);
    choices.put("typed-words", declared.typedWords());
    return choices;
  }

  @Override
  public Optional<String> exemption(Rule rule) {
    if (rule == Rule.BUF_3 && !declared.ownerships().contains(Ownership.OWNED)) {
      return Optional.of("no buffer of it owns its memory");
    }
    if (rule == Rule.BUF_4 && !declared.accesses().contains(Access.WRITE)) {
      return Optional.of("it has no write buffers");
    }
    return Optional.empty();
  }

  @Override
  public Arbitrary<Scenario> scenarios(Rule rule) {
    BufferSteps steps = new BufferSteps(declared);
    Arbitrary<Step> more = steps.any();
    Arbitrary<Step> use = Draw.oneOf(List.of(weight(2, more), weight(1, steps.move())));
    List<Arbitrary<Step>> opening =
        switch (rule) {
          case BUF_2 -> List.of(steps.make(), steps.move());
          case BUF_3 ->
              List.of(
                  steps.make(List.of(Ownership.OWNED), declared.accesses()), use, use, steps.end());
          case BUF_4 ->
              List.of(steps.make(declared.ownerships(), List.of(Access.WRITE)), steps.runDma());
          default -> List.of(steps.make());
        };
    if (rule == Rule.BUF_4) {
      Arbitrary<Offer> offers = Arbitraries.of(Element.class).map(Offer::new);
      more = Draw.oneOf(List.of(weight(4, more), weight(1, offers)));
    }
    // The subject never runs beside the DMA, so its timing cannot matter.
    return Scenarios.of(Arbitraries.just(Schedule.FASTEST), opening, more, MOST_LATER_STEPS);
  }

  @Override
  public void play(Scenario scenario, Bench bench) {
    BufferSubject subject = bench.boot(BufferSubject.class);
    new Buffers<>(bench, declared, DUTIES, subject::wrap)
        .play(
            scenario.steps(),
            step -> {
              if (step instanceof Offer offer && declared.accesses().contains(Access.WRITE)) {
                offer(bench, subject, offer.element());
              }
            });
  }

  private static void offer(Bench bench, BufferSubject subject, Element element) {
    Monitor monitor = bench.monitor();
    String wanted = "a write buffer of " + Labels.of(element) + " elements";
    monitor.narrate(() -> "ask for " + wanted);
    Blame blame = Blame.on(Rule.BUF_4);
    Answer<Boolean> accepted =
        bench.attempt(
            "asking for " + wanted,
            blame,
            Bench.CALL_BUDGET,
            () -> subject.acceptsForWriting(element));
    if (!accepted.refused() && accepted.value()) {
      monitor.report(
          blame,
          "it accepts " + wanted,
          monitor.note(() -> "accepted").shows("the DMA can write bits that are no such value"));
    }
  }
}
