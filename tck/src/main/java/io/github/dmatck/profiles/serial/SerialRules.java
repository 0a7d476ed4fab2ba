package io.github.dmatck.profiles.serial;

import static io.github.dmatck.generation.Draw.weight;
import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Labels;
import io.github.dmatck.profiles.Latest;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.profiles.StormDetector;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialSubject;
import io.github.dmatck.subject.SerialFacts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;

/** The SERIAL rules, fitted to the drivers that a subject declared. */
public final class SerialRules extends ProfileRules<List<DeclaredDriver>> implements SerialEvents {
  /** Asks the subject on the bench what it declares. */
  public SerialRules(Bench bench) {
    super(
        Profile.SERIAL,
        bench,
        bench.declaration(SerialSubject.class, SerialRules::driversOf),
        List.of(SerialRules.class));
  }

  private static List<DeclaredDriver> driversOf(SerialSubject subject) {
    List<SerialDeclaration> drivers = List.copyOf(subject.drivers());
    if (drivers.isEmpty()) {
      throw new UnusableInputException("the subject's serial profile has no driver. Declare one.");
    }
    return IntStream.range(0, drivers.size())
        .mapToObj(
            index ->
                new DeclaredDriver(
                    index, drivers.get(index), SerialFacts.of(subject).leavesPinsToCaller()))
        .toList();
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = new LinkedHashMap<>();
    for (DeclaredDriver driver : declared) {
      SerialDeclaration it = driver.declared();
      List<String> words = new ArrayList<>(List.of(Words.label(it.bus()), Words.label(it.calls())));
      words.addAll(Labels.of(it.operations()));
      words.addAll(Labels.of(it.features()));
      it.select().ifPresent(gpio -> words.add("select-gpio-" + gpio));
      if (driver.hasTimeout()) {
        words.add("timeout-" + it.timeoutMillis() + "-ms");
      }
      choices.put(
          choices.containsKey(it.name()) ? it.name() + " " + driver.index() : it.name(), words);
    }
    if (declared.get(0).leavesPinsToCaller()) {
      choices.put("pins-left-to-caller", true);
    }
    return choices;
  }

  @Override
  protected void play(List<Step> steps, Bench bench) {
    new SerialPlayer(bench, declared).play(steps);
  }

  /** A write puts exactly its words on the wire. */
  static void serial1(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule,
        it -> it.has(Operation.WRITE),
        "no driver writes",
        steps -> List.of(steps.circumstance(), steps.call(List.of(Operation.WRITE))));
    mustMoveItsWords(rule, call -> call.operation == Operation.WRITE);
    mustSetItsRate(rule, it -> it.has(Operation.WRITE));
    rule.on(Unconnected.class, it -> !it.call().receives(), it -> reportPins(rule, it));
  }

  /** A read gives exactly the far end's words. */
  static void serial2(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule,
        it -> !it.receiving().isEmpty(),
        "no driver reads",
        steps -> List.of(steps.circumstance(), steps.receive()));
    mustMoveItsWords(rule, Exchange::receives);
    mustSetItsRate(rule, it -> !it.has(Operation.WRITE));
    rule.on(
        Unconnected.class,
        it -> it.call().receives(),
        it -> reportPins(rule.unless(Rule.SERIAL_1), it));
  }

  /** The DMA has let go when a call ends. */
  static void serial3(Definition<List<DeclaredDriver>> rule) {
    tries(rule, it -> true, "", steps -> List.of(steps.mishap(), steps.impatientCall(70)));
    isAbout(rule, Exchange::hasWords);
    Latest<Exchange> latest = new Latest<>(rule, Action.SERIAL_CALL, Exchange.class);
    Supplier<Judge> judge = () -> latest.exists() ? onItsBus(rule, latest.get()) : rule;
    // Not about the call: whatever an earlier one left in the port, the memory must be safe.
    BiConsumer<DmaAccess, String> stray =
        (access, how) -> judge.get().stop(access.describe(rule) + " " + how, rule.now(how));
    rule.on(
        LateAccess.class, it -> stopLate(judge.get(), it.access().describe(rule), it.withdrawal()));
    rule.on(
        DeadFrameAccess.class,
        it -> {
          String message = it.access().describe(rule) + " in a stack frame that has ended";
          judge.get().stop(message, it.death().shows("the frame ends"), rule.now("a dead frame"));
        });
    rule.on(StrayAccess.class, it -> stray.accept(it.access(), "in no buffer of the call"));
    rule.on(SourceWritten.class, it -> stray.accept(it.access(), "in the source"));
    rule.on(StrayStore.class, it -> it.stop(judge.get()));
    rule.on(
        UseAfterReturn.class,
        it -> {
          String access = "the CPU touched " + it.loan().region.element(it.address());
          stopLate(judge.get(), access, it.withdrawal());
        });
    onCrash(rule, (call, crash) -> call.givenUp, (call, crash) -> judge.get().crash(crash));
  }

  private static void stopLate(Judge rule, String access, BufferLoan.Withdrawal withdrawal) {
    rule.stop(access + " after " + withdrawal.event(), withdrawal.since(), rule.now("too late"));
  }

  /** A flush returns when the last bit has left. */
  static void serial4(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule,
        it -> it.has(Operation.FLUSH),
        "no driver has a flush",
        steps ->
            List.of(
                steps.impatientCall(10),
                steps.circumstance(),
                steps.call(List.of(Operation.FLUSH))));
    isAboutWhatFollows(
        rule,
        call ->
            call.operation == Operation.FLUSH
                && call.previous != null
                && call.previous.frames() > 0);
    rule.on(
        FlushedEarly.class,
        it ->
            unlessDropped(onItsBus(rule, it.call()), it.call())
                .aspect(it.framesLeft() > 1 ? "fifo" : "")
                .stop(
                    "flush returned before the last bit had left",
                    it.returned().shows("the caller may turn the bus off"),
                    it.lastFrame().shows("it leaves only now")));
    rule.on(
        Wrong.class,
        it -> it.call().operation == Operation.FLUSH,
        it -> of(rule, it.call()).stop(it.how(), it.moment().shows("wrong")));
  }

  /** What a call leaves does not shift the next. */
  static void serial5(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule,
        it -> !it.receiving().isEmpty(),
        "no driver reads",
        steps ->
            List.of(
                steps.mishap(),
                steps.impatientCall(steps.driver().canAbort() ? 50 : 0),
                steps.receive()));
    Predicate<Exchange> mayBeShifted =
        call -> call.toReceive > 0 && call.previous != null && !call.followsDrop;
    isAbout(rule, mayBeShifted);
    isAboutWhatFollows(rule, mayBeShifted);
    rule.covers(Exchange.class, call -> call.meetsLeftovers);
  }

  /** Nor does what a dropped future leaves. */
  static void serial6(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule,
        DeclaredDriver::hasFutures,
        "no driver has futures",
        steps -> List.of(steps.impatientCall(100), steps.circumstance(), steps.anyCall()));
    rule.needsHazard("no future of its is pending while the DMA works for it");
    Predicate<Exchange> followsDroppedDma =
        call ->
            call.followsDrop && call.previous != null && call.previous.givenUp && call.followsDma();
    rule.reachedOnCall(call -> call.isAbout(Exchange.class, followsDroppedDma));
    rule.covers(Exchange.class, call -> call.followsDrop);
  }

  /** A line error is not reported as success. */
  static void serial7(Definition<List<DeclaredDriver>> rule) {
    List<DeclaredDriver> drivers =
        rule.declared.stream().filter(DeclaredDriver::reportsErrors).toList();
    rule.needs(!drivers.isEmpty(), "no UART declares error reports");
    rule.scenariosOf(
        lengths ->
            Draw.oneOf(
                weight(
                    9,
                    SerialSteps.of(
                        drivers,
                        lengths,
                        steps -> List.of(steps.mishap(), steps.circumstance(), steps.receive()))),
                weight(1, SerialSteps.of(drivers, lengths, SerialSteps::readBeyondOverrun))));
    isAbout(rule, call -> call.meetsLineError);
    rule.on(
        ErrorMissed.class,
        it -> {
          // A driver may look at the words in the FIFO, and leave only the rest to the DMA.
          Judge judge =
              !it.error().endsWith("overrun")
                  ? rule
                  : rule.check("overrun").aspect(it.call().meetsOverrunMark ? "waiting" : "later");
          unlessDropped(judge, it.call())
              .stop(
                  "read reported success in spite of " + it.error(),
                  it.arrival().shows(it.error()),
                  it.returned().shows("with no error"));
        });
  }

  /** Every call ends. */
  static void serial8(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule, it -> true, "", steps -> List.of(steps.mishap(), steps.hindrance(), steps.anyCall()));
    Latest<Exchange> latest = new Latest<>(rule, Action.SERIAL_CALL, Exchange.class);
    rule.on(
        StormDetector.Storm.class,
        it ->
            it.stop(
                latest.exists()
                    ? of(rule, latest.get())
                        .aspect(latest.get().triggered ? "storm" : "early-storm")
                    : rule));
    isAbout(rule, Exchange::hasWords);
    rule.on(
        RefusedEmpty.class,
        it ->
            rule.check("spi-empty")
                .report(
                    "a length of 0 was refused: "
                        + it.call().name()
                        + " reported an error, but an SpiBus takes slices of any length",
                    it.returned().shows("with an error")));
    onCrash(
        rule,
        (call, crash) -> call.toCome < call.toReceive && crash.cause() == Crash.Cause.HANG,
        (call, crash) -> {
          String message =
              "%s, although %s had come. A read of embedded-io must return once a byte is there,"
                  + " even if its buffer is not full";
          String come = Words.amount(call.toCome, 1);
          of(rule, call)
              .check("uart-short-read")
              .unless(Rule.SERIAL_2)
              .crash(
                  new Crashed(
                      crash.call(),
                      crash.cause(),
                      message.formatted(crash.message(), come),
                      crash.thrown()));
        });
    // A call that clocks too few words waits for ever for the rest.
    onCrash(
        rule,
        (call, crash) -> true,
        (call, crash) -> of(rule, call).unlessIf(call.receives(), Rule.SERIAL_2).crash(crash));
  }

  /** Chip select is low for every frame. */
  static void serial9(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule,
        it -> it.declared().select().isPresent(),
        "no driver declares its chip select",
        steps -> List.of(steps.circumstance(), steps.anyCall()));
    isAbout(rule, call -> call.hasWords() && call.driver.declared().select().isPresent());
    rule.on(
        Selected.class,
        it -> !it.isLow(),
        it ->
            rule.unless(Rule.SERIAL_3)
                .report(
                    "chip select, GPIO "
                        + it.gpio()
                        + (it.wasLow()
                            ? ", rose before the last frame had left"
                            : ", is not low as a frame ends"),
                    it.frame().shows("the device is not selected")));
  }

  /** An I2C call ends after its STOP, and reports a NACK. */
  static void serial10(Definition<List<DeclaredDriver>> rule) {
    tries(
        rule,
        DeclaredDriver::isI2c,
        "it has no I2C driver",
        steps -> List.of(steps.mishap(), steps.anyCall()));
    isAbout(rule, call -> call.driver.isI2c());
    rule.on(
        Unfinished.class,
        it -> unlessDropped(rule, it.call()).stop(it.how(), it.first(), it.second()));
  }

  private static void tries(
      Definition<List<DeclaredDriver>> rule,
      Predicate<DeclaredDriver> applies,
      String otherwise,
      Function<SerialSteps, List<Arbitrary<Step>>> opening) {
    rule.needs(rule.declared.stream().anyMatch(applies), otherwise);
    rule.scenariosOf(
        lengths ->
            SerialSteps.of(rule.declared.stream().filter(applies).toList(), lengths, opening));
  }

  /** Counts a hazard for each such call that has ended, and for which the DMA has worked. */
  private static void isAbout(Judge rule, Predicate<Exchange> calls) {
    rule.on(Ended.class, it -> calls.test(it.call()), it -> rule.offered());
    rule.reachedOn(EndedWithDma.class, it -> calls.test(it.call()));
  }

  /** As above, where the DMA has worked for the call before. */
  private static void isAboutWhatFollows(Judge rule, Predicate<Exchange> calls) {
    rule.on(Ended.class, it -> calls.test(it.call()), it -> rule.offered());
    rule.reachedOn(Ended.class, it -> calls.test(it.call()) && it.call().followsDma());
  }

  /** A call that hangs before its first frame has not let the far end do its part. */
  private static void mustMoveItsWords(Judge rule, Predicate<Exchange> calls) {
    isAbout(rule, calls.and(Exchange::hasWords));
    rule.on(
        Wrong.class,
        it -> calls.test(it.call()),
        it -> of(rule, it.call()).stop(it.how(), it.moment().shows("not as it should be")));
    onCrash(
        rule,
        (call, crash) ->
            calls.test(call)
                && !call.isEmpty()
                && !call.givenUp
                && !call.metNack
                && !call.metSilence
                && (crash.cause() != Crash.Cause.HANG || (call.frames() > 0 && !call.clocked)),
        (call, crash) -> of(rule, call).crash(crash));
  }

  private static void mustSetItsRate(Judge rule, Predicate<DeclaredDriver> drivers) {
    rule.on(
        Opened.class,
        it -> drivers.test(it.driver()) && it.driver().misses(it.asked(), it.bitsPerSecond()),
        it ->
            rule.check(it.driver().kind() + "-rate")
                .report(
                    "a wrong rate: the port runs at %s bit/s, not %s"
                        .formatted(it.bitsPerSecond(), it.asked())));
  }

  private static void reportPins(Judge rule, Unconnected lack) {
    DeclaredDriver driver = lack.call().driver;
    String signals =
        lack.signals().stream().map(it -> Pinout.describe(it, driver)).collect(joining(" or for "));
    rule.check(driver.kind() + "-pins")
        .report(
            "no pin: %s had none for %s, so the words of %s never crossed the wire"
                .formatted(driver.declared().bus(), signals, lack.call().name()),
            lack.returned().shows("FUNCSEL has not selected the port"));
  }

  private static void onCrash(
      Judge rule, BiPredicate<Exchange, Crashed> when, BiConsumer<Exchange, Crashed> then) {
    rule.on(
        Crashed.class,
        it -> it.call().isAbout(Exchange.class, call -> when.test(call, it)),
        it -> then.accept((Exchange) it.call().about(), it));
  }

  /** A call that goes wrong upsets the next, and that is no second defect. */
  private static Judge of(Judge rule, Exchange call) {
    Judge judge = onItsBus(rule, call).about(call);
    return call.followsAnother ? judge.unless(Rule.SERIAL_1, Rule.SERIAL_2, Rule.SERIAL_3) : judge;
  }

  /** The traits promise nothing after a drop, which leaves that to SERIAL-6. */
  private static Judge unlessDropped(Judge rule, Exchange call) {
    return call.followsDrop ? rule.about(call) : rule;
  }

  /** Each kind of bus has drivers of its own, and so separate defects. */
  private static Judge onItsBus(Judge rule, Exchange call) {
    return rule.check(call.driver.kind());
  }
}
