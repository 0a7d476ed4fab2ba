package io.github.dmatck.profiles.buffer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Labels;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;

/** The BUF rules, fitted to what a subject declared. SLICE-7 makes their checks of a slice. */
public final class BufferRules extends ProfileRules<BufferDeclaration> implements BufferEvents {
  /** Asks the subject on the bench what it declares. */
  public BufferRules(Bench bench) {
    super(
        Profile.BUFFER,
        bench,
        bench.declaration(BufferSubject.class, BufferSubject::declaration),
        List.of(BufferRules.class));
  }

  /** Returns the kinds of buffer as reports show them, in a map that can be added to. */
  public static Map<String, Object> kindsOf(BufferDeclaration declared) {
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Labels.of(declared.ownerships()));
    choices.put("access", Labels.of(declared.accesses()));
    choices.put("word-sizes", Labels.ofNumbers(declared.wordSizes()));
    return choices;
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = kindsOf(declared);
    choices.put("typed-words", declared.typedWords());
    return choices;
  }

  @Override
  protected void play(List<Step> steps, Bench bench) {
    BufferSubject subject = bench.boot(BufferSubject.class);
    new BufferPlayer(bench, declared, subject::wrap, subject).play(steps);
  }

  /** Pointer and length name exactly the buffer's memory. */
  static void buf1(Definition<BufferDeclaration> rule) {
    BufferSteps steps = new BufferSteps(rule.declared);
    rule.scenarios(() -> BufferSteps.after(List.of(steps.make()), steps.any()));
    rule.reachedOn(Made.class, it -> true);
    mustNameItsMemory(rule, rule.unless(Rule.BUF_2));
  }

  /** Takes a second judge, for a buffer that points into its own handle. */
  public static void mustNameItsMemory(Judge rule, Judge ifInsideHandle) {
    rule.mustReturn(Action.MAKE);
    Occasion.NEW.mustAnswer(rule);
    rule.on(Made.class, it -> checkExact(rule, ifInsideHandle, it.buffer(), it.reply()));
    rule.on(
        Changed.class,
        it -> it.inside() && it.buffer().access == Access.READ,
        it -> it.report(rule));
    rule.on(StrayStore.class, it -> it.stop(rule));
  }

  private static void checkExact(
      Judge rule, Judge ifInsideHandle, HeldBuffer buffer, HeldBuffer.Reply reply) {
    Span span = reply.span();
    boolean aligned = span.address() % buffer.wordSize() == 0;
    if (aligned && (span.equals(buffer.span()) || (span.length() == 0 && buffer.length() == 0))) {
      return;
    }
    String is = buffer.name() + " is " + buffer.locate(span) + ", ";
    Evidence given = reply.moment().shows("a DMA would be given this");
    if (HandleSlots.holds(buffer.slot, span.address())) {
      ifInsideHandle.report(is + "inside its own handle at " + Words.address(buffer.slot), given);
    } else if (aligned) {
      rule.report(is + "but was made from " + buffer.locate(buffer.span()), given);
    } else {
      rule.report(is + "which is not aligned to the word", given);
    }
  }

  /** Pointer and length stay the same when the handle moves. */
  static void buf2(Definition<BufferDeclaration> rule) {
    BufferSteps steps = new BufferSteps(rule.declared);
    rule.scenarios(() -> BufferSteps.after(List.of(steps.make(), steps.move()), steps.any()));
    rule.reachedOn(Moved.class, it -> true);
    mustAnswerAlike(rule);
  }

  public static void mustAnswerAlike(Judge rule) {
    rule.mustReturn(Action.MOVE);
    List.of(Occasion.AGAIN, Occasion.MOVED, Occasion.USED).forEach(it -> it.mustAnswer(rule));
    rule.on(
        Repeated.class,
        it -> !it.reply().span().equals(it.earlier().span()),
        it ->
            rule.report(
                (it.buffer().name() + " was " + it.buffer().locate(it.earlier().span()))
                    + (", but is "
                        + it.buffer().locate(it.reply().span())
                        + " "
                        + it.occasion().words),
                it.earlier().moment().shows("a DMA may be using this"),
                it.reply().moment().shows("another answer")));
  }

  /** The memory lives as long as the handle. */
  static void buf3(Definition<BufferDeclaration> rule) {
    rule.needs(
        rule.declared.ownerships().contains(Ownership.OWNED), "no buffer of it owns its memory");
    BufferSteps steps = new BufferSteps(rule.declared);
    rule.scenarios(
        () -> {
          Arbitrary<Step> make = steps.make(List.of(Ownership.OWNED), rule.declared.accesses());
          Arbitrary<Step> use = Draw.oneOf(weight(2, steps.any()), weight(1, steps.move()));
          return BufferSteps.after(List.of(make, use, use, steps.end()), steps.any());
        });
    rule.reachedOn(Ended.class, it -> it.buffer().ownership() == Ownership.OWNED);
    mustKeepItsMemory(rule);
  }

  public static void mustKeepItsMemory(Judge rule) {
    rule.mustReturn(Action.DROP);
    rule.on(Freed.class, it -> checkFree(rule, it));
    rule.on(Pinned.class, it -> checkPin(rule, it.buffer()));
    rule.on(
        UsedAfterFree.class,
        it -> {
          String word = it.buffer().region.element(it.address());
          rule.report(
              "the CPU touched " + word + " after " + it.buffer().name() + " was freed",
              it.freed().shows("the allocator may reuse it from here on"),
              rule.now("use after free"));
        });
  }

  private static void checkFree(Judge rule, Freed free) {
    String name = free.memory().name();
    Moment before = free.before();
    if (free.memory().ownership() != Ownership.OWNED) {
      rule.report(name + " is static, but was freed", free.now().shows("not owned"));
    } else if (before != null) {
      rule.report(name + " was freed twice", before.shows("first"), free.now().shows("again"));
    }
    checkPin(rule, (HeldBuffer) free.memory());
  }

  private static void checkPin(Judge rule, HeldBuffer buffer) {
    HeldBuffer.Pin pin = buffer.pin;
    Moment freed = buffer.freed();
    if (pin != null && freed != null) {
      rule.report(buffer.name() + " was freed " + pin.until(), pin.since(), freed.shows("freed"));
    }
  }

  /** A write buffer holds every bit pattern. */
  static void buf4(Definition<BufferDeclaration> rule) {
    rule.needs(rule.declared.accesses().contains(Access.WRITE), "it has no write buffers");
    BufferSteps steps = new BufferSteps(rule.declared);
    rule.scenarios(
        () -> {
          Arbitrary<Step> make = steps.make(rule.declared.ownerships(), List.of(Access.WRITE));
          Arbitrary<Step> more = Draw.oneOf(weight(4, steps.any()), weight(1, steps.offer()));
          return BufferSteps.after(List.of(make, steps.runDma()), more);
        });
    rule.reachedOn(DmaRan.class, it -> it.buffer().access == Access.WRITE);
    rule.mustReturn(Action.LOAD, Action.OFFER);
    mustKeepWhatWasWritten(rule);
    rule.on(Loaded.class, it -> checkLoad(rule, it));
    String why = "the DMA can write bits that are no such value";
    rule.on(
        OfferAccepted.class,
        it ->
            rule.check("elements").report("it accepts " + it.wanted(), rule.note("accepted", why)));
  }

  public static void mustKeepWhatWasWritten(Judge rule) {
    rule.on(
        Changed.class,
        it -> it.inside() && it.buffer().access == Access.WRITE,
        it -> it.report(rule));
  }

  private static void checkLoad(Judge rule, Loaded load) {
    HeldBuffer buffer = load.buffer();
    // An API with signed words holds the same bits.
    int bits = load.value() & Lanes.mask(buffer.wordSize());
    int pattern = buffer.expectedWord(load.index());
    if (bits != pattern) {
      String word = buffer.name() + "[" + load.index() + "]";
      String reads = word + " reads as " + Words.hex(bits);
      rule.report(
          reads + " after the DMA wrote " + Words.hex(pattern),
          load.written().shows(word + " is " + Words.hex(pattern)),
          rule.note(reads, "other bits"));
    }
  }
}
