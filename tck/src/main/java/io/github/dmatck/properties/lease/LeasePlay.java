package io.github.dmatck.properties.lease;

import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Shadow;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.lease.LeaseStep.Abandon;
import io.github.dmatck.properties.lease.LeaseStep.Access;
import io.github.dmatck.properties.lease.LeaseStep.Action;
import io.github.dmatck.properties.lease.LeaseStep.Create;
import io.github.dmatck.properties.lease.LeaseStep.Lend;
import io.github.dmatck.properties.lease.LeaseStep.Misuse;
import io.github.dmatck.properties.lease.LeaseStep.Pass;
import io.github.dmatck.properties.lease.LeaseStep.Take;
import io.github.dmatck.properties.lease.LeaseStep.Transfer;
import io.github.dmatck.properties.lease.LeaseStep.Use;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Ownership;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One run of a lease scenario, as a correct caller. */
final class LeasePlay {
  private static final List<String> NAMES = List.of("a", "b", "c");

  private final Bench bench;
  private final LeaseDeclaration declared;
  private final List<Holding> holdings = new ArrayList<>();
  private final LeaseWatcher watcher;
  private final Traffic traffic;
  private final Lending lending;
  private final Taking taking;
  private final Owner owner;

  LeasePlay(Bench bench, LeaseDeclaration declared, Schedule schedule) {
    this.bench = bench;
    this.declared = declared;
    watcher = new LeaseWatcher(bench.monitor());
    traffic = new Traffic(bench, schedule.bus());
    lending = new Lending(bench, watcher, traffic);
    taking = new Taking(bench, watcher, traffic);
    owner = new Owner(bench, watcher, traffic, declared.features());
  }

  void play(List<Step> steps) {
    LeaseSubject subject = bench.boot(LeaseSubject.class);
    bench.monitor().watchWith(watcher);
    bench.monitor().reserveDma(true);
    for (Step step : steps) {
      bench.checkRunning();
      play(subject, step);
    }
    for (Loan loan : List.copyOf(watcher.loans)) {
      if (!isStatic(loan)) {
        taking.take(loan);
      }
    }
  }

  private void play(LeaseSubject subject, Step step) {
    if (step instanceof Create create) {
      create(subject, create);
    } else if (step instanceof Lend lend) {
      holding(lend.pick(), it -> it.loan == null)
          .ifPresent(it -> lending.lend(it, terms(it, lend)));
    } else if (step instanceof Transfer transfer) {
      loan(transfer.pick(), it -> !it.isEmpty()).ifPresent(it -> traffic.start(it, transfer));
    } else if (step instanceof Pass pass && pass.cycles() > 0) {
      bench.monitor().narrate(() -> "spend " + Words.count(pass.cycles(), "cycle"));
      bench.pass(pass.cycles());
    } else if (step instanceof Use use && (use.action() != Action.PRINT || has(Feature.PRINT))) {
      loan(use.pick(), it -> true).ifPresent(it -> lending.use(it, use.action()));
    } else if (step instanceof Take take) {
      loan(take.pick(), it -> true).ifPresent(it -> take(it, take.guarded()));
    } else if (step instanceof Abandon abandon && (abandon.forget() || has(Feature.CLOSE))) {
      loan(abandon.pick(), LeasePlay::isStatic)
          .ifPresent(it -> lending.abandon(it, abandon.forget()));
    } else if (step instanceof Access access && has(Feature.WORD_ACCESS)) {
      holding(access.pick(), it -> it.loan == null && it.length() > 0)
          .ifPresent(
              it -> owner.access(it, access.store(), Math.floorMod(access.index(), it.length())));
    } else if (step instanceof Misuse misuse && bench.handlesCanEscape()) {
      holding(misuse.pick(), it -> owner.canCommit(it, misuse.offence()))
          .ifPresent(it -> owner.misuse(it, misuse));
    }
  }

  private void create(LeaseSubject subject, Create step) {
    Shadow shadow = bench.monitor().shadow();
    int size = step.wordSize();
    long bytes = (long) step.words() * size;
    if (holdings.size() == NAMES.size()
        || !declared.ownerships().contains(step.ownership())
        || !shadow.hasRoom(bytes, false)) {
      return;
    }
    boolean onStack = step.ownership() == Ownership.SCOPED && shadow.hasRoom(bytes, true);
    int skew = Math.floorMod(step.skew() * size, Integer.BYTES);
    Region region = shadow.allocate(NAMES.get(holdings.size()), step.words(), size, skew, onStack);
    Holding holding = new Holding(region, step.ownership(), bench.monitor(), bench.chip().sram());
    bench
        .monitor()
        .narrate(() -> region.name() + " = " + Labels.of(step.ownership()) + " " + region);
    holding.adoptedAs(
        bench.call(
            "adopt",
            Blame.RULE_BEING_TRIED,
            traffic.budget(holding),
            () -> subject.adopt(holding)));
    holdings.add(holding);
  }

  private LeaseRequest terms(Holding holding, Lend step) {
    int length = holding.length();
    boolean windowed = step.windowed() && has(Feature.WINDOWS);
    int start = windowed ? Math.floorMod(step.before(), length + 1) : 0;
    int end = windowed ? length - Math.floorMod(step.after(), length - start + 1) : length;
    boolean writable = !(step.readOnly() && has(Feature.READ_ONLY));
    return new LeaseTerms(writable, windowed, start, end, freeChannel(step.channel()));
  }

  private int freeChannel(int wanted) {
    int channel = Math.floorMod(wanted, DmaRegisters.CHANNELS);
    boolean inUse = watcher.loans.stream().anyMatch(loan -> loan.terms.channel() == channel);
    return inUse ? freeChannel(channel + 1) : channel;
  }

  private void take(Loan loan, boolean guarded) {
    lending.checkSpan(loan);
    if (guarded && has(Feature.GUARDED_TAKE)) {
      taking.takeGuarded(loan);
    } else {
      taking.take(loan);
    }
  }

  private boolean has(Feature feature) {
    return declared.features().contains(feature);
  }

  private static boolean isStatic(Loan loan) {
    return loan.holding.ownership() != Ownership.SCOPED;
  }

  private Optional<Holding> holding(int pick, Predicate<Holding> suits) {
    return choose(holdings, pick, suits);
  }

  private Optional<Loan> loan(int pick, Predicate<Loan> suits) {
    return choose(watcher.loans, pick, suits.and(loan -> loan.phase == Loan.Phase.LENT));
  }

  private static <T> Optional<T> choose(List<T> all, int pick, Predicate<T> suits) {
    List<T> suited = all.stream().filter(suits).toList();
    return suited.isEmpty()
        ? Optional.empty()
        : Optional.of(suited.get(Math.floorMod(pick, suited.size())));
  }
}
