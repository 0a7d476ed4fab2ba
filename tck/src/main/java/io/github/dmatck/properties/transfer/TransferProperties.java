package io.github.dmatck.properties.transfer;

import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferSubject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitrary;

/** The XFER rules, fitted to what a subject declared. */
public final class TransferProperties implements PropertySet {
  private final TransferDeclaration declared;

  /** Asks the subject on the bench what it declares. */
  public TransferProperties(Bench bench) {
    declared = PropertySet.declaredBy(bench, TransferSubject.class, TransferSubject::declaration);
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Labels.of(declared.ownerships()));
    choices.put("fences", Labels.of(declared.fences()));
    choices.put("unequal-lengths", Labels.of(declared.unequalLengths()));
    choices.put("operations", Labels.of(declared.operations()));
    choices.put("completion", Labels.of(declared.completion()));
    choices.put("error-reports", declared.errorReports());
    choices.put("typed-words", declared.typedWords());
    return choices;
  }

  @Override
  public Optional<String> exemption(Rule rule) {
    return switch (rule) {
      case XFER_4 ->
          when(
              declared.fences() == Fences.COMPILER,
              "a compiler fence leaves no instruction; its effects count in XFER-1 and XFER-3");
      case XFER_6, XFER_10 -> withoutHandles();
      case XFER_7 -> withoutHandles().or(() -> lacking(Operation.ABORT, "abort"));
      case XFER_9 -> withoutHandles().or(() -> lacking(Operation.CLOSE, "destructor"));
      case XFER_11 ->
          when(!declared.ownerships().contains(Ownership.SCOPED), "it has no scoped transfers");
      case XFER_15 ->
          when(declared.typedWords(), "its types refuse bad sizes and alignments at compile time");
      case XFER_8 ->
          withoutInterrupts()
              .or(
                  () ->
                      when(
                          !declared.operations().contains(Operation.ABORT)
                              && !declared.operations().contains(Operation.CLOSE),
                          "it cannot cut a transfer short"));
      case XFER_17 -> withoutInterrupts();
      case XFER_16 -> when(!declared.errorReports(), "it declares no error reports");
      default -> Optional.empty();
    };
  }

  @Override
  public Arbitrary<Scenario> scenarios(Rule rule) {
    return new TransferScenarios(declared).forRule(rule);
  }

  @Override
  public List<IntFunction<Scenario>> sweeps(Rule rule) {
    return TransferSweeps.of(declared, rule);
  }

  @Override
  public void play(Scenario scenario, Bench bench) {
    new TransferPlay(bench, declared, scenario.schedule()).play(scenario.steps());
  }

  private Optional<String> withoutInterrupts() {
    return when(declared.completion() == Completion.POLLED, "it declares no interrupts")
        .or(this::withoutHandles);
  }

  private Optional<String> withoutHandles() {
    return when(
        declared.ownerships().equals(Set.of(Ownership.SCOPED)),
        "it has scoped transfers only, which XFER-11 judges");
  }

  private Optional<String> lacking(Operation operation, String name) {
    return when(!declared.operations().contains(operation), "it has no " + name);
  }

  private static Optional<String> when(boolean exempt, String reason) {
    return exempt ? Optional.of(reason) : Optional.empty();
  }
}
