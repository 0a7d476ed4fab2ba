package io.github.dmatck.properties.transfer;

import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferSubject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The XFER rules, fitted to what a subject declared. */
public final class TransferRules extends PropertySet<TransferDeclaration> {
  /** Where the rules are defined. */
  public static final List<Class<?>> BOOKS =
      List.of(
          MemoryRules.class,
          EndingRules.class,
          StartRules.class,
          NeighbourRules.class,
          InterruptRules.class);

  /** Asks the subject on the bench what it declares. */
  public TransferRules(Bench bench) {
    super(
        Profile.TRANSFER,
        bench,
        bench.declaration(TransferSubject.class, TransferSubject::declaration),
        BOOKS);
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
  protected void play(List<Step> steps, Bench bench) {
    new TransferPlayer(bench, declared).play(steps);
  }
}
