package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.arm.Rest;
import io.github.dmatck.hardware.chips.Cpu;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** USE-10: the program waits for what cannot come. It is judged once, at the end of a vigil. */
final class HopelessWaits extends RunState {
  private final DmaLayout layout;
  private final Completions completions;
  private final Vigil vigil;
  private final Rest rest;
  private final Where where;

  /** Whether the world outside the chip, or an alarm that is far off, could still change things. */
  private final boolean hasHope;

  /**
   * What a vigil has shown.
   *
   * @param stuck what the program waits for in vain, as the object of a sentence; or empty
   * @param isOnDma whether that is the DMA's to give
   */
  record Verdict(String stuck, @Nullable DutyViolation violation, boolean isOnDma) {
    static final Verdict ALIVE = new Verdict("", null);

    Verdict(String stuck, @Nullable DutyViolation violation) {
      this(stuck, violation, !stuck.isEmpty());
    }
  }

  HopelessWaits(RunState run, Completions completions, Vigil vigil, Repose repose) {
    super(run);
    this.completions = completions;
    this.vigil = vigil;
    rest = repose.rest();
    where = repose.where();
    layout = chip.dma().layout();
    hasHope =
        repose.hasHelper()
            || mayAwaitUsb()
            || vigil.hasListened()
            || chip.canBeInterruptedFromOutside()
            || channels.latest().stream().anyMatch(this::passesInputOn)
            || (chip.clock().keepsTime()
                && !vigil.hasHandled
                && (chip.anyCpu(Cpu::takesDmaInterrupts)
                    || chip.anyCpu(Cpu::takesOtherInterrupts)));
  }

  /** Judges a handler that never clears its flag, which needs no vigil. */
  static Verdict of(Handlers.Storm storm, ChannelLog channels, DutyViolations violations) {
    int channel = Integer.numberOfTrailingZeros(storm.flags());
    ChannelRun transfer = channel < channels.count() ? channels.get(channel).latest : null;
    String stuck = "a return from the handler of DMA_IRQ_" + storm.line();
    if (transfer == null) {
      return new Verdict(stuck, null);
    }
    violations.forget(channel);
    return new Verdict(
        stuck,
        violations
            .draft(
                Duty.USE_10,
                transfer,
                "has raised its flag, and the handler never clears it. So the handler is entered"
                    + " again for ever, and nothing else runs.",
                "Write the channel's bit to INTS%s in the handler, or mask the channel in INTE%s."
                    .formatted(storm.line(), storm.line()))
            .against(new DutyViolation.Rival(storm.exit(), "The handler returned", "")));
  }

  /** Describes a wait on the DMA for which no transfer is to blame. */
  static Finding unexplained(Verdict verdict, List<Place> stack, Finding.Occasion occasion) {
    return Finding.of(
        Duty.USE_10,
        "The program waits for " + verdict.stuck() + ", and no channel is left to bring it.",
        "Check that it waits for the channel which it has started, and that EN was set at the"
            + " trigger.",
        List.of(new Finding.Side("The program waits", stack)),
        occasion);
  }

  Verdict judge() {
    for (ChannelRun transfer : vigil.starved) {
      if (isAwaited(transfer)) {
        ChannelRun cause = causeOfHunger(transfer);
        if (!hasHope || (isUnasked(cause) && Pacing.isCrossed(cause, dreqs))) {
          return new Verdict("DMA channel " + transfer.channel, waitedOn(starvation(cause)));
        }
      }
    }
    if (hasHope) {
      return Verdict.ALIVE;
    }
    List<ChannelRun> unheeded =
        vigil.unheeded.stream().sorted(Comparator.comparingLong(each -> -each.began)).toList();
    for (ChannelRun transfer : unheeded) {
      Verdict verdict = judgeUnheeded(transfer);
      if (verdict.violation() != null) {
        return verdict;
      }
    }
    if (isFrozen()) {
      return new Verdict("a change of " + awaitedWords(), null, awaits(layout::contains));
    }
    return vigil.starved.stream()
        .filter(transfer -> isUnasked(transfer) && channels.outlook(transfer).needsProgram())
        .findFirst()
        .map(this::starvation)
        .map(it -> it.duty() == Duty.USE_8 ? it : it.asWarning("Nothing waits for the channel."))
        .map(violation -> new Verdict("", violation))
        .orElse(Verdict.ALIVE);
  }

  /** A program may stop a peripheral on purpose, and leave a channel armed and polled. */
  private boolean isAwaited(ChannelRun transfer) {
    boolean wasStopped =
        channels.outlook(transfer).state() == Outlook.State.OFF && !isUnasked(transfer);
    boolean isFirst = !channels.get(transfer.channel).hasCompleted && !transfer.writes.laps();
    boolean interrupts = handlers.reaches(transfer.channel);
    if (isFrozen() || (isBlocked() && awaits(at -> layout.isOfChannel(at, transfer.channel)))) {
      return true;
    }
    return !wasStopped
        && (((isUnasked(transfer) ? vigil.read : vigil.polled) & transfer.bit()) != 0
            || (isFirst && vigil.pollsFlags && !vigil.hasMoved())
            || (interrupts && isBlocked())
            || (interrupts && isFirst && (isUnasked(transfer) || rest.kind() != Rest.Kind.IDLE)));
  }

  /** An SPI's receiver starves if its sender does, so a partner may be the real fault. */
  private ChannelRun causeOfHunger(ChannelRun awaited) {
    int partners = channels.get(awaited.channel).partners;
    return vigil.starved.stream()
        .filter(other -> (other.bit() & partners) != 0 && isUnasked(other))
        .filter(other -> channels.outlook(awaited).state() == Outlook.State.DRY)
        .filter(other -> channels.outlook(other).state() == Outlook.State.OFF)
        .findFirst()
        .orElse(awaited);
  }

  private DutyViolation starvation(ChannelRun transfer) {
    if (UnmeantSettings.awaitsIdleSlice(transfer, dreqs)) {
      return UnmeantSettings.idleSlice(transfer, dreqs, violations);
    }
    boolean isPaused = channels.isPaused(transfer.channel);
    String message =
        "can never end: %s%s. It has moved %s of %s."
            .formatted(
                isPaused ? "" : "it is paced by " + dreqs.name(transfer.request) + ", but ",
                channels.outlook(transfer).needsProgram()
                    ? channels.outlook(transfer).why()
                    : "that is the request of another FIFO",
                transfer.words(),
                Words.count(transfer.count, "word"));
    String cure;
    if (isPaused) {
      cure = "Set EN again, or abort the channel. Clearing EN only pauses it, and BUSY stays set.";
    } else if (Pacing.isCrossed(transfer, dreqs)) {
      cure = Pacing.cure(transfer, dreqs);
    } else if (channels.outlook(transfer).state() == Outlook.State.DRY) {
      cure = "Give the peripheral as much work as the channel's count expects, or lower the count.";
    } else {
      cure =
          "Start the peripheral with its DMA request on. Check that the request and the FIFO are"
              + " those of the port or state machine that does the work.";
    }
    return violations.draft(Duty.USE_10, transfer, message, cure);
  }

  private Verdict judgeUnheeded(ChannelRun transfer) {
    boolean isLet = handlers.lineFor(transfer.channel) >= 0;
    boolean isQuiet = transfer.isQuiet;
    boolean isStuck =
        isFrozen()
            || (isBlocked()
                && (isLet || chip.anyCpu(Cpu::takesDmaInterrupts))
                && !awaits(address -> !sram.holds(address)));
    String stuck = "the end of DMA channel " + transfer.channel;
    DutyViolation loss = completions.lossOf(transfer);
    if (loss != null) {
      return isStuck ? new Verdict(stuck, loss) : Verdict.ALIVE;
    }
    boolean hasIdleHandler = !isQuiet && handlers.hasUnused();
    boolean sleepsForGood =
        rest.kind() == Rest.Kind.ASLEEP && chip.clock().nextEvent() == Clock.NEVER;
    if ((isStuck && awaits(at -> sram.holds(at) || layout.showsFlags(at)))
        || (hasIdleHandler && sleepsForGood && (isLet || chip.anyCpu(Cpu::takesDmaInterrupts)))) {
      return new Verdict(stuck, waitedOn(undelivered(transfer, isQuiet)));
    }
    return hasIdleHandler && isLet && !handlers.reaches(transfer.channel)
        ? new Verdict("", undelivered(transfer, false))
        : Verdict.ALIVE;
  }

  private DutyViolation undelivered(ChannelRun transfer, boolean isQuiet) {
    int line = handlers.lineFor(transfer.channel);
    String why;
    String cure;
    if (isQuiet) {
      why = "IRQ_QUIET is set, so it raises no flag";
      cure = "Clear IRQ_QUIET, or end the chain with a null trigger.";
    } else if (line < 0) {
      why = "its bit is not set in any INTE";
      cure = "Enable the channel's interrupt on the line that the program awaits.";
    } else if (!handlers.reaches(transfer.channel)) {
      why = "its flag goes to DMA_IRQ_" + line + ", which is disabled in the NVIC";
      cure = "Enable DMA_IRQ_" + line + ", or put the channel on the line that has its handler.";
    } else {
      why =
          chip.anyCpu(cpu -> cpu.takesDmaLine(line) && cpu.isMasked())
              ? "interrupts are masked"
              : "another handler is running";
      cure = "Poll BUSY there, or wait where the DMA's interrupt can be taken.";
    }
    return violations.draft(
        Duty.USE_10, transfer, "has ended, but the program cannot hear of it: " + why + ".", cure);
  }

  private DutyViolation waitedOn(DutyViolation violation) {
    Where wait = rest.kind() == Rest.Kind.NONE && vigil.lastPoll != null ? vigil.lastPoll : where;
    return violation.against(new DutyViolation.Rival(wait, "The program waits", ""));
  }

  /** A key was typed as the vigil began, so a program that is still blocked awaits no terminal. */
  private boolean mayAwaitUsb() {
    return vigil.usb.isAttached()
        && (!isBlocked() || (vigil.usb.leavesIdle() && awaits(at -> !layout.contains(at))));
  }

  /** Tells whether a transfer's peripheral has never done any work. */
  private boolean isUnasked(ChannelRun transfer) {
    return !dreqs.hasPulsed(transfer.request) && !channels.isPaused(transfer.channel);
  }

  /** Tells whether the CPU has been in one wait for the whole vigil. */
  private boolean isBlocked() {
    return rest.kind() == Rest.Kind.WAITING
        && !vigil.hasWritten
        && !awaits(address -> sram.holds(address) && !vigil.isUnchanged(address));
  }

  /** Tells whether it is blocked, and nothing on the chip can change what it awaits. */
  private boolean isFrozen() {
    if (!isBlocked() || vigil.hasMoved()) {
      return false;
    }
    boolean canBeInterrupted = chip.anyCpu(Cpu::takesOtherInterrupts) || chip.clock().keepsTime();
    IntPredicate isOnlyTheDmas = at -> layout.contains(at) || (sram.holds(at) && !canBeInterrupted);
    return chip.clock().nextEvent() == Clock.NEVER
        || (!awaits(isOnlyTheDmas.negate())
            && channels.latest().stream()
                .noneMatch(it -> it.isRunning() && !channels.outlook(it).needsProgram()));
  }

  /** Tells whether a transfer awaits the outside world, and something would follow from it. */
  private boolean passesInputOn(ChannelRun transfer) {
    Pass to = transfer.writes;
    return transfer.isRunning()
        && channels.outlook(transfer).state() == Outlook.State.OUTSIDE
        && (handlers.reaches(transfer.channel)
            || (vigil.read & transfer.bit()) != 0
            || vigil.pollsFlags
            || channels.chainOf(transfer.channel) != transfer.channel
            || !to.isInSram()
            || awaits(at -> to.overlaps(sram.inViewOf(to.base, at), 4)));
  }

  private boolean awaits(IntPredicate word) {
    return rest.awaited().stream().anyMatch(word::test);
  }

  private String awaitedWords() {
    return rest.awaited().stream()
        .limit(3)
        .map(at -> sram.holds(at) ? Words.address(at) : chip.registerName(at))
        .collect(Collectors.joining(" or "));
  }
}
