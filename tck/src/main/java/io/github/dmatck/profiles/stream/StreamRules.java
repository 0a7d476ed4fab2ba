package io.github.dmatck.profiles.stream;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Labels;
import io.github.dmatck.profiles.Latest;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.profiles.StormDetector;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.FenceChecks;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The STREAM rules, fitted to what a subject declared. */
public final class StreamRules extends ProfileRules<StreamDeclaration> implements StreamEvents {
  /** Asks the subject on the bench what it declares. */
  public StreamRules(Bench bench) {
    super(
        Profile.STREAM,
        bench,
        bench.declaration(StreamSubject.class, subject -> checked(subject.declaration())),
        List.of(StreamRules.class, SampleRules.class));
  }

  private static StreamDeclaration checked(StreamDeclaration declared) {
    if (declared.leastWords() > StreamState.LONGEST_ON_FREE_BUS) {
      throw new UnusableInputException(
          "the subject's streams take no fewer than "
              + declared.leastWords()
              + " words, and the kit's buffers have at most "
              + StreamState.LONGEST_ON_FREE_BUS);
    }
    return declared;
  }

  static String label(ChannelPair pair) {
    return pair.first() + "+" + pair.second();
  }

  @Override
  public Map<String, Object> declaration() {
    List<String> pairs = declared.pairs().stream().map(StreamRules::label).toList();
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Words.label(declared.ownership()));
    choices.put("kinds", Labels.of(declared.kinds()));
    choices.put("operations", Labels.of(declared.operations()));
    choices.put("channel-pairs", pairs.isEmpty() ? List.of("any") : pairs);
    choices.put("word-sizes", Labels.ofNumbers(declared.wordSizes()));
    Map<String, Object> added = additionsOf(declared);
    added
        .entrySet()
        .removeAll(additionsOf(StreamDeclaration.of(Ownership.STATIC, Kind.DUPLEX)).entrySet());
    choices.putAll(added);
    return choices;
  }

  /** Returns the choices that a report shows only where they are not the default. */
  private static Map<String, Object> additionsOf(StreamDeclaration declared) {
    Map<String, Object> choices = new LinkedHashMap<>();
    declared.fences().ifPresent(it -> choices.put("fences", Words.label(it)));
    choices.put("endless", declared.isEndless());
    declared.filler().ifPresent(it -> choices.put("filler", Words.hex(it)));
    choices.put("routes", Labels.of(declared.routes()));
    choices.put("channels", Labels.ofNumbers(declared.channels()));
    choices.put("lengths", declared.leastWords() + " to " + declared.mostWords());
    choices.put("block-words", String.valueOf(declared.blockWords()));
    choices.put("fifo", declared.fifo());
    choices.put("sample-features", Labels.of(declared.sampleFeatures()));
    choices.put("fifos-left-to-caller", declared.leavesFifosToCaller());
    return choices;
  }

  @Override
  public String adviceOnRefusals(Predicate<Scenario> isRefused) {
    return new StreamRefusals(declared, isRefused).advice();
  }

  @Override
  protected void play(List<Step> steps, Bench bench) {
    new StreamPlayer(bench, declared, steps).play();
  }

  /** Double buffering loses and repeats no word. */
  static void stream1(Definition<StreamDeclaration> rule) {
    isAboutQueueing(rule);
    rule.sweeps(
        () -> {
          StreamSweeps sweeps = new StreamSweeps(rule.declared);
          return Stream.concat(
                  sweeps.whileQueueing().stream(), sweeps.whileBuffersEndTogether().stream())
              .toList();
        });
    reachedIfBusy(rule, Action.QUEUE, stream -> true);
    mustMoveItsWords(rule, rule, stream -> !stream.duplex);
  }

  /**
   * Has a stall end {@code delay} cycles after the next end of a channel. A stream with a queued
   * buffer first runs into its stall, which then moves to the last word of that buffer.
   */
  public record EndTogether(int delay) implements StreamStep {
    public EndTogether {
      Require.pause("delay", delay);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.endStallAfterNextEnd(delay);
    }
  }

  /** A buffer that was given back is left alone. */
  static void stream2(Definition<StreamDeclaration> rule) {
    isAboutQueueing(rule);
    rule.reachedOnCall(call -> call.is(Action.SWAP) && dmaHasMoved(rule));
    reachedIfBusy(rule, Action.WAIT, stream -> !stream.duplex);
    mustLetGo(rule, stream -> !stream.duplex, Action.SWAP, Action.IS_DONE);
    rule.on(
        StaleChain.class,
        it -> !rule.declared.isEndless(),
        it ->
            rule.coversTheRest(
                ": a stale chain from channel "
                    + it.source()
                    + " restarted channel "
                    + it.channel()));
    rule.on(
        UseAfterReturn.class,
        it -> {
          String access =
              (it.store() ? "stored to " : "loaded ") + it.loan().region.element(it.address());
          String message = "the CPU " + access + " after " + it.withdrawal().event();
          rule.check("cpu").stop(message, it.withdrawal().since(), rule.now("too late"));
        });
    rule.on(
        Freed.class,
        it -> it.memory().ownership() != Ownership.OWNED || !((BufferLoan) it.memory()).isHeld(),
        it -> {
          String message = it.memory().name() + " was freed, although the subject does not own it";
          rule.check("free").stop(message, it.now().shows("it was only lent, or was given back"));
        });
  }

  /** A duplex transfer receives all that it sends. */
  static void stream3(Definition<StreamDeclaration> rule) {
    rule.needs(rule.declared.kinds().contains(Kind.DUPLEX), "it has no duplex transfers");
    rule.scenariosOf(lengths -> new StreamSteps(rule.declared, lengths).exchanges());
    rule.sweeps(() -> new StreamSweeps(rule.declared).whileExchanging());
    reachedIfBusy(rule, Action.WAIT, stream -> stream.duplex);
    // A driver programs its channels alike for both kinds of stream.
    mustMoveItsWords(rule, rule.unless(Rule.STREAM_1), stream -> stream.duplex);
    mustLetGo(rule, stream -> stream.duplex, Action.IS_DONE, Action.WAIT);
    String overran = "the receive FIFO overran, since transmit ran before receive was armed";
    rule.on(
        DuplexStarted.class,
        it -> it.overruns() > 0,
        it ->
            rule.stop(
                overran,
                rule.note("start returns", Words.count(it.overruns(), "frame") + " lost")));
  }

  /** An ended stream leaves no channel running. */
  static void stream4(Definition<StreamDeclaration> rule) {
    isAboutEndings(rule);
    rule.sweeps(() -> new StreamSweeps(rule.declared).whileStopping());
    Stream.of(Action.WAIT, Action.ABORT, Action.DROP)
        .forEach(it -> reachedIfBusy(rule, it, stream -> true));
    rule.on(
        ReusedAfterAbort.class,
        it -> rule.coversTheRest(", on a channel of a stream that was aborted"));
    // A handler that never clears a flag starves every call.
    Judge ofHandler = rule.unless(Rule.STREAM_1, Rule.STREAM_3);
    rule.mustReturn(
        call -> call.is(Action.ABORT, Action.DROP),
        call -> (rule.monitor().inHandler() ? ofHandler : rule).about(call.about()));
    Latest<StreamState> latest = new Latest<>(rule, Action.START, StreamState.class);
    rule.on(
        StormDetector.Storm.class,
        it -> latest.is(stream -> stream.stopped),
        it -> it.stop(ofHandler.about(latest.get())));
    mustLetGo(rule, stream -> true, Action.ABORT, Action.DROP);
    mustLetGo(rule, stream -> !stream.duplex, Action.WAIT);
  }

  /**
   * Starts a stream like the last one, if that was aborted or waited for: on its channels, and on
   * its peripheral as it has left it.
   *
   * @param atOnce whether the peripheral gets no time to send what an abort left in it
   */
  public record StartAgain(int words, boolean atOnce) implements StreamStep {
    public StartAgain {
      Require.between("words", words, 1, StreamState.LONGEST_ON_FREE_BUS);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.startAgain(this);
    }
  }

  /** Fences stand around each buffer. */
  static void stream5(Definition<StreamDeclaration> rule) {
    rule.needs(
        rule.declared.fences().isPresent(),
        "it does not declare its streams' fences (with, with_fences or .fences)");
    boolean hasFenceInstructions = rule.declared.fences().equals(Optional.of(Fences.INSTRUCTION));
    if (hasFenceInstructions
        && rule.declared.kinds().contains(Kind.RING)
        && !new StreamRequests(rule.declared).ringLengths().isEmpty()) {
      mustFenceItsRing(rule);
    } else {
      isAboutEndings(rule);
    }
    if (rule.declared.kinds().contains(Kind.DOUBLE_BUFFER)) {
      // A fence that follows the chain's write is late only if the chain fires between the two.
      rule.sweeps(() -> new StreamSweeps(rule.declared).whileQueueing().subList(0, 1));
    }
    // A call that returns too early has not observed the end either, and that is one defect.
    Judge ifInTime = rule.unless(Rule.STREAM_1, Rule.STREAM_2, Rule.STREAM_3, Rule.STREAM_4);
    rule.reachedOn(Started.class, it -> true);
    rule.on(
        GivenBack.class,
        it -> it.call().about() instanceof StreamState,
        it -> it.loans().forEach(loan -> FenceChecks.checkObserved(ifInTime, it, loan)));
    if (hasFenceInstructions) {
      Judge release = rule.check("release");
      rule.on(
          Started.class,
          it ->
              FenceChecks.checkReleased(
                  release.unlessIf(it.stream().chained, Rule.STREAM_2), it.loan()));
      rule.on(
          GivenBack.class,
          it -> it.call().about() instanceof StreamState,
          it -> {
            boolean early = it.call().isAbout(StreamState.class, stream -> stream.fencedTooEarly);
            Judge acquire = (early ? ifInTime : rule).check("acquire");
            it.loans().forEach(loan -> FenceChecks.checkAcquired(acquire, it, loan));
          });
    }
  }

  private static void mustFenceItsRing(Definition<StreamDeclaration> rule) {
    boolean hasOthers = !new StreamRequests(rule.declared).bufferedKinds().isEmpty();
    rule.scenariosOf(
        lengths -> {
          StreamSteps steps = new StreamSteps(rule.declared, lengths);
          return hasOthers
              ? Draw.oneOf(weight(4, steps.endings()), weight(1, steps.rings()))
              : steps.rings();
        });
    rule.reachedOn(RingRead.class, it -> !hasOthers && dmaHasMoved(rule));
    rule.on(
        RingStarted.class, it -> FenceChecks.checkReleased(rule.check("ring-release"), it.ring()));
    rule.on(
        RingUnfenced.class,
        it ->
            rule.check("ring-acquire")
                .unless(Rule.STREAM_7)
                .report(
                    "no fence stands between reading how far the ring is and loading its words",
                    it.returned().shows("it gives them all the same")));
  }

  /** An endless stream plays each buffer once, and stops. */
  static void stream6(Definition<StreamDeclaration> rule) {
    rule.needs(
        rule.declared.kinds().contains(Kind.DOUBLE_BUFFER) && rule.declared.isEndless(),
        "it declares no endless stream (endless, or a filler)");
    rule.scenarios(() -> new StreamSteps(rule.declared).lateCallers());
    rule.sweeps(() -> new StreamSweeps(rule.declared).whileBlocksEnd());
    rule.reachedOnCall(call -> call.isAbout(StreamState.class, stream -> stream.ranDry));
    rule.on(LossReported.class, it -> rule.endWell());
    // The other rules' checks serve for its words, its buffers and its stop.
    rule.covers(StreamState.class, stream -> stream.endless);
  }

  /** A ring gives each word once, or reports the overrun. */
  static void stream7(Definition<StreamDeclaration> rule) {
    rule.needs(rule.declared.kinds().contains(Kind.RING), "it has no ring");
    rule.needs(
        !new StreamRequests(rule.declared).ringLengths().isEmpty(),
        "it takes no ring of 4 to 4,096 words");
    rule.scenarios(() -> new StreamSteps(rule.declared).rings());
    rule.reachedOn(RingRead.class, it -> it.telling() && dmaHasMoved(rule));
    Latest<RingCalls> ring = new Latest<>(rule, Action.START_RING, RingCalls.class);
    rule.mustReturn(call -> ring.exists());
    rule.on(RingMisread.class, it -> rule.stop(it.how(), it.returned().shows("the wrong answer")));
    rule.on(
        StrayAccess.class, it -> ring.exists(), it -> it.access().stop(rule, "outside the ring"));
    rule.on(StrayStore.class, it -> ring.exists(), it -> it.stop(rule));
    rule.on(LateAccess.class, it -> ring.exists(), it -> it.stop(rule));
  }

  /** What an abort left in the SPI does not shift the next exchange. */
  static void stream8(Definition<StreamDeclaration> rule) {
    rule.needs(rule.declared.kinds().contains(Kind.DUPLEX), "it has no duplex transfers");
    rule.needs(rule.declared.operations().contains(Operation.ABORT), "it has no abort");
    rule.needs(!rule.declared.leavesFifosToCaller(), "it leaves the SPI's FIFOs to its caller");
    rule.scenariosOf(lengths -> new StreamSteps(rule.declared, lengths).exchangesAfterAbort());
    rule.reachedOn(ExchangeAfterAbort.class, it -> dmaHasMoved(rule));
    rule.on(
        ExchangeAfterAbort.class,
        ExchangeAfterAbort::wordsAreLeft,
        it -> rule.coversTheRest(", after an abort had left words in the SPI"));
  }

  private static void isAboutEndings(Definition<StreamDeclaration> rule) {
    rule.needs(
        !new StreamRequests(rule.declared).bufferedKinds().isEmpty(), "it is handed no buffers");
    rule.scenariosOf(lengths -> new StreamSteps(rule.declared, lengths).endings());
  }

  private static void isAboutQueueing(Definition<StreamDeclaration> rule) {
    rule.needs(rule.declared.kinds().contains(Kind.DOUBLE_BUFFER), "it has no double buffering");
    rule.scenarios(() -> new StreamSteps(rule.declared).queueing());
    rule.sweeps(() -> new StreamSweeps(rule.declared).whileQueueing());
  }

  /** Demands that certain streams run, and move exactly their words. */
  private static void mustMoveItsWords(Judge rule, Judge ofWords, Predicate<StreamState> streams) {
    Latest<StreamState> latest = new Latest<>(rule, Action.START, StreamState.class);
    Predicate<Object> runs = any -> latest.is(streams);
    rule.on(
        Crashed.class,
        it -> runs.test(it) && !it.call().is(Action.ABORT, Action.DROP),
        it -> of(it.cause() == Crash.Cause.THROW ? rule : ofWords, latest.get()).crash(it));
    rule.on(StrayStore.class, runs::test, it -> it.stop(rule));
    rule.on(
        StrayAccess.class,
        runs::test,
        it -> it.access().stop(of(rule, latest.get()), "in no buffer"));
    rule.on(
        StormDetector.Storm.class,
        it -> runs.test(it) && !latest.get().stopped,
        it -> it.stop(of(ofWords, latest.get())));
    rule.on(NeverDone.class, runs::test, it -> it.stop(ofWords));
    Consumer<String> wrong =
        how -> of(ofWords, latest.get()).stop(how, rule.note("the stream is at rest", how));
    rule.on(Moved.class, runs::test, it -> audit(rule, it.stream(), it.part()).ifPresent(wrong));
    rule.on(
        Finished.class,
        it -> runs.test(it) && it.stream().sent().length > it.stream().words(),
        it -> wrong.accept(received(it.stream()) + ", not " + it.stream().words()));
  }

  private static Optional<String> audit(Judge rule, StreamState stream, StreamState.Part part) {
    BufferLoan loan = part.loan();
    IntFunction<String> word = index -> "word " + (part.offset() + index) + " of the stream";
    if (loan.destination && stream.hasFiller()) {
      return stream.holdsLaterWords(
              part, rule.chip().sram().read(loan.address(), loan.region.bytes()))
          ? Optional.empty()
          : Optional.of(
              loan.name() + " does not hold words in a row that follow the last buffer's");
    }
    if (loan.destination) {
      return loan.audit(loan.span())
          .map(it -> it.name() + " does not hold " + word.apply(it.index()));
    }
    int unsent = Math.max(0, stream.sent().length - part.offset());
    return loan.auditSent(stream.sent(), part.offset(), loan.length())
        .map(it -> word.apply(it.index()) + " is not " + it.name())
        .or(
            () ->
                Optional.of(unsent)
                    .filter(it -> it < loan.length())
                    .map(it -> loan.name() + "[" + it + "] was not sent: " + received(stream)));
  }

  private static String received(StreamState stream) {
    return "the peripheral got " + Words.amount(stream.sent().length, stream.wordSize);
  }

  /**
   * Demands that certain calls return the buffers that are due, and leave nothing running on them.
   */
  private static void mustLetGo(Judge rule, Predicate<StreamState> streams, Action... actions) {
    BiPredicate<Action, Object> applies =
        (action, stream) ->
            List.of(actions).contains(action)
                && stream instanceof StreamState state
                && streams.test(state);
    rule.on(
        GivenBack.class,
        it -> applies.test(it.call().action(), it.call().about()),
        it -> {
          Evidence returned = it.moment().shows("not the buffers that are due");
          it.mismatch()
              .or(it::doubleReturn)
              .ifPresent(how -> rule.check("buffers").stop(how, returned));
        });
    rule.on(
        LateAccess.class,
        it ->
            applies.test(
                it.withdrawal().freed() ? Action.DROP : it.withdrawal().during(),
                it.loan().borrower),
        it -> it.stop(of(rule, (StreamState) it.loan().borrower)));
    rule.on(
        StillAtWork.class,
        it -> applies.test(it.action(), it.stream()),
        it -> {
          String after = " after " + it.action().label() + " returned";
          String message = "channel " + it.channel() + " is " + it.state() + after;
          of(rule, it.stream())
              .stop(message, rule.note(it.action().label() + " returns", "too early"));
        });
  }

  /** A chain that fires when it should not upsets every other rule. */
  private static Judge of(Judge rule, StreamState stream) {
    return rule.unlessIf(stream.chained, Rule.STREAM_2).about(stream);
  }

  private static boolean dmaHasMoved(Judge rule) {
    return rule.monitor().dmaUse().hasMoved();
  }

  /** Counts a hazard for each such call that finds a channel still at work. */
  private static void reachedIfBusy(Judge rule, Action action, Predicate<StreamState> streams) {
    Predicate<StreamState> isBusy =
        streams.and(it -> it.busyChannel(rule.chip().dma()).isPresent());
    rule.reachedOnCall(call -> call.is(action) && call.isAbout(StreamState.class, isBusy));
  }
}
