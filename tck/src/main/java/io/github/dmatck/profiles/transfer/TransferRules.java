package io.github.dmatck.profiles.transfer;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Words;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Labels;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.result.Identity;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferSubject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The XFER rules, fitted to what a subject declared. */
public final class TransferRules extends ProfileRules<TransferDeclaration> {
  /** Where the rules are defined. */
  public static final List<Class<?>> BOOKS =
      List.of(
          MemoryRules.class,
          BarrierRules.class,
          EndingRules.class,
          StartRules.class,
          NeighbourRules.class,
          InterruptRules.class);

  /** Asks the subject on the bench what it declares. */
  public TransferRules(Bench bench) {
    super(
        Profile.TRANSFER,
        bench,
        bench.declaration(TransferSubject.class, subject -> checked(subject.declaration())),
        BOOKS);
  }

  private static TransferDeclaration checked(TransferDeclaration declared) {
    Set<TransferDeclaration.Feature> features = declared.features();
    if (features.contains(TransferDeclaration.Feature.NO_WAIT)
        && declared.completion() == TransferDeclaration.Completion.POLLED
        && !declared.operations().contains(TransferDeclaration.Operation.IS_DONE)) {
      throw new UnusableInputException(
          "the subject declares no way to learn that a transfer is over:"
              + " it needs a wait, is-done or a callback");
    } else if (features.containsAll(
        Set.of(TransferDeclaration.Feature.CLAIM, TransferDeclaration.Feature.OWN_CHANNELS))) {
      throw new UnusableInputException(
          "the subject declares both a claim and channels of its own."
              + " If its claim chooses the channel, declare only the claim");
    } else if (declared.leastWords() > TransferSpecs.LONGEST) {
      throw new UnusableInputException(
          "the subject takes no fewer than "
              + declared.leastWords()
              + " words, and the kit needs transfers of "
              + TransferSpecs.LONGEST
              + " or fewer");
    }
    return declared;
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Labels.of(declared.ownerships()));
    choices.put("fences", Words.label(declared.fences()));
    choices.put("unequal-lengths", Words.label(declared.unequalLengths()));
    choices.put("operations", Labels.of(declared.operations()));
    choices.put("completion", Words.label(declared.completion()));
    choices.put("error-reports", declared.errorReports());
    choices.put("typed-words", declared.typedWords());
    TransferDeclaration plain = TransferDeclaration.holding(Ownership.STATIC);
    Map<String, Object> narrowed = limitsOf(declared);
    narrowed.entrySet().removeAll(limitsOf(plain).entrySet());
    choices.putAll(narrowed);
    return choices;
  }

  private static Map<String, Object> limitsOf(TransferDeclaration declared) {
    Map<String, Object> limits = new LinkedHashMap<>();
    limits.put("routes", Labels.of(declared.routes()));
    limits.put("word-sizes", Labels.ofNumbers(declared.wordSizes()));
    limits.put("channels", Labels.ofNumbers(declared.channels()));
    limits.put("lengths", declared.leastWords() + " to " + declared.mostWords());
    limits.put("features", Labels.of(declared.features()));
    limits.put(Identity.CALLER_DUTIES, Labels.of(declared.callerDuties()));
    return limits;
  }

  @Override
  public String adviceOnRefusals(Predicate<Scenario> isRefused) {
    return new TransferRefusals(declared, isRefused).advice();
  }

  @Override
  protected void play(List<Step> steps, Bench bench) {
    new TransferPlayer(bench, declared).play(steps);
  }
}
