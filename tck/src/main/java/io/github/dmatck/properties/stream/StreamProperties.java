package io.github.dmatck.properties.stream;

import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamSubject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitrary;

/** The STREAM rules, fitted to what a subject declared. */
public final class StreamProperties implements PropertySet {
  private final StreamDeclaration declared;

  /** Asks the subject on the bench what it declares. */
  public StreamProperties(Bench bench) {
    declared = PropertySet.declaredBy(bench, StreamSubject.class, StreamSubject::declaration);
  }

  @Override
  public Map<String, Object> declaration() {
    List<String> pairs =
        declared.pairs().stream().map(pair -> pair.first() + "+" + pair.second()).toList();
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Labels.of(declared.ownership()));
    choices.put("kinds", Labels.of(declared.kinds()));
    choices.put("operations", Labels.of(declared.operations()));
    choices.put("channel-pairs", pairs.isEmpty() ? List.of("any") : pairs);
    choices.put("word-sizes", declared.wordSizes().stream().map(String::valueOf).toList());
    return choices;
  }

  @Override
  public Optional<String> exemption(Rule rule) {
    return switch (rule) {
      case STREAM_1, STREAM_2 -> lacking(Kind.DOUBLE_BUFFER, "it has no double buffering");
      case STREAM_3 -> lacking(Kind.DUPLEX, "it has no duplex transfers");
      default -> Optional.empty();
    };
  }

  @Override
  public Arbitrary<Scenario> scenarios(Rule rule) {
    return new StreamScenarios(declared).forRule(rule);
  }

  @Override
  public List<IntFunction<Scenario>> sweeps(Rule rule) {
    return StreamSweeps.of(declared, rule);
  }

  @Override
  public void play(Scenario scenario, Bench bench) {
    new StreamPlay(bench, declared, scenario).play();
  }

  private Optional<String> lacking(Kind kind, String reason) {
    return declared.kinds().contains(kind) ? Optional.empty() : Optional.of(reason);
  }
}
