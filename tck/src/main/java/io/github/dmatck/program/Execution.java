package io.github.dmatck.program;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.Timing;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.arm.Nvic;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.program.duties.Aftermath;
import io.github.dmatck.program.duties.ProgramMonitor;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.Setup;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** A program on its chip, and the probe that tells when and how it has ended. */
final class Execution {
  private static final int SLICE = 1 << 21;

  /** How long a program that has panicked or faulted may go on, to say why. */
  private static final long GRACE = ClockTree.SECOND / 5;

  /** Without {@code --time}: how long the first transfer may take to come, and the time after. */
  private static final long LONGEST_START = 30 * ClockTree.SECOND;

  private static final long USUAL_TIME = 5 * ClockTree.SECOND;

  // The work after which each of those is cut short, so that some timings fit in a minute.
  private static final long MOST_STARTING_WORK = ProgramRunner.WORK_OF_ALL_TIMINGS / 2;
  private static final long MOST_USUAL_WORK = ProgramRunner.WORK_OF_ALL_TIMINGS / 8;

  /** The cycles for which a handler may repeat before the run is cut short. */
  private static final int LONGEST_STORM = 10_000_000;

  /** How long a program gets to open a USB serial port, before its input goes to a UART. */
  private static final long SCOUTING_WORK = 100_000_000;

  private static final int MOST_REBOOTS = 16;

  private static final int SEMIHOSTING = 0xAB;
  private static final Pattern DEFAULT_HANDLER = Pattern.compile("(?i)default_?handler");

  /** Where the run's text goes. */
  interface Console extends Streams.Sink {
    /** Is told the simulated time now and then. Returns false to end the run. */
    boolean goesOn(long nanos);

    /** Takes a sentence for the report. */
    void note(String sentence);
  }

  /** An ending whose stack is put in words only if it is shown. */
  record End(Ending.Kind kind, String message, Supplier<List<Place>> stack) {
    Ending describe() {
      return new Ending(kind, message, kind == Ending.Kind.SUCCESS ? List.of() : stack.get());
    }
  }

  /**
   * What one timing showed.
   *
   * @param channels is empty but for the usual timing
   */
  record Outcome(
      End end,
      List<Finding> findings,
      long nanos,
      long work,
      long transfers,
      List<ChannelUse> channels,
      Set<Assumption> guesses,
      boolean hasTwoCores) {
    boolean isGood() {
      return end.kind().exitStatus() == 0;
    }

    Outcome endingWith(End other) {
      return new Outcome(other, findings, nanos, work, transfers, channels, guesses, hasTwoCores);
    }
  }

  private final transient Program program;
  private final transient Console console;
  private final transient TestCase test;
  private final transient Setup setup;
  private final Set<Assumption> guesses = EnumSet.noneOf(Assumption.class);

  private transient BiConsumer<Chip, ProgramMonitor> onBoot = (booted, monitor) -> {};

  // Made anew at each reboot.
  private Chip chip;
  private Surroundings around;
  private Rtt rtt;
  private Probe probe;
  private Semihosting semihosting;
  private Epilogue epilogue;

  // What the boots before this one have shown.
  private final List<Finding> earlierFindings = new ArrayList<>();
  private List<ChannelUse> earlierChannels = List.of();
  private long earlierTransfers;
  private long earlierWork;
  private int reboots;

  private Timing timing = Timing.USUAL;
  private boolean isRebooting;
  private boolean hasTwoCores;

  /** A bit for each I2C bus on which an address was not answered. */
  private int unansweredBuses;

  /** The address of the C library's {@code _exit}, or 0. */
  private final int exitFunction;

  /** When the time is up, in nanoseconds, and whether the first transfer will move that. */
  private long limit;

  private boolean awaitsFirstTransfer;

  /** The work at which the time is up early, for a program that nobody expects to get anywhere. */
  private long workLimit = Long.MAX_VALUE;

  /** Whether it has set a channel up or launched a core, before which all timings are alike. */
  private boolean dependsOnTiming;

  private long workInCommon;
  private boolean isMuted;

  /** When it called {@code _exit} with a status of 0, or -1. Its handlers may still run. */
  private long exitedAt = -1;

  private @Nullable End end;

  /** A panic or a fault, with which the run ends unless the program recovers. */
  private @Nullable End doom;

  private long doomedAt;

  /** Whether a panic came before any other failure. */
  private boolean failedByPanic;

  Execution(Program program, TestCase test, Setup setup, Console console) {
    this.setup = setup;
    this.program = program;
    this.console = console;
    this.test = test;
    double seconds = test.timeout().orElse(setup.seconds());
    awaitsFirstTransfer = seconds == Setup.UNTIMED;
    limit = awaitsFirstTransfer ? LONGEST_START : (long) Math.ceil(seconds * ClockTree.SECOND);
    allowWork(MOST_STARTING_WORK);
    exitFunction =
        program.symbols().functions().stream()
            .filter(function -> function.name().equals("_exit"))
            .mapToInt(Symbol::address)
            .findFirst()
            .orElse(0);
    build();
    chip.clocks().seed(setup.seed());
    program.boot(chip);
  }

  /** Runs a little way, to see whether the program opens a USB serial port. */
  boolean opensUsbPort() {
    isMuted = true;
    while (end == null && !around.usb.isOpen() && nanos() < USUAL_TIME && work() < SCOUTING_WORK) {
      advance(limit);
    }
    return around.usb.isOpen();
  }

  /** Shows it the present chip, and that of each reboot. */
  void onEachBoot(BiConsumer<Chip, ProgramMonitor> action) {
    onBoot = action;
    action.accept(chip, probe);
  }

  void type(String input, boolean atUsbPort) {
    around.type(input, atUsbPort);
  }

  /** Runs for as long as all timings are alike, and tells whether the program goes on then. */
  boolean runWhileAlike() {
    while (end == null && !dependsOnTiming) {
      advance(limit);
    }
    workInCommon = work();
    return end == null;
  }

  private void build() {
    chip = new Chip(program.chip());
    around = new Surroundings(chip, setup, this::print);
    rtt = new Rtt(chip, program.rttBlock(), program.isStripped());
    probe = new Probe();
    epilogue = new Epilogue(chip, around, probe.aftermath());
    semihosting = new Semihosting(chip, test.commandLine(), program.logsWithDefmt(), this::print);
    chip.observe(probe);
  }

  private void applyTiming() {
    // The longest stall is shared between a read and its write, which a chain can overtake (H28).
    int writeStall = timing.pacedStall() / 2;
    chip.dma()
        .setTiming(
            new DmaTiming(0, timing.issueGap(), timing.readStall(), 0, timing.depth()),
            new DmaTiming(0, 0, timing.pacedStall() - writeStall, writeStall, DmaTiming.MAX_DEPTH));
    chip.setCoreStall(timing.coreStall());
  }

  /**
   * A watchdog that is not fed may hide a hang, so the old boot is judged as if its time were up.
   */
  private void reboot() {
    Chip memories = new Chip(program.chip());
    memories.inherit(chip);
    Finding.Occasion occasion = new Finding.Occasion(test.name(), timing);
    End reset = here(Ending.Kind.TIME, "The watchdog reset the chip " + (reboots + 1) + " times.");
    List<Finding> found = probe.finish(occasion);
    earlierFindings.addAll(found);
    earlierChannels = channels();
    earlierTransfers += probe.transfers();
    earlierWork += chip.work();
    if (probe.transfers() > 0 && found.stream().allMatch(Finding::isWarning)) {
      boolean wasMuted = isMuted;
      probe
          .aftermath()
          .storm(0)
          .orElseGet(this::keepVigil)
          .finding()
          .apply(occasion)
          .ifPresent(earlierFindings::add);
      isMuted = wasMuted;
    }
    build();
    chip.inherit(memories);
    applyTiming();
    program.bootAgain(chip);
    onBoot.accept(chip, probe);
    isRebooting = false;
    doom = null;
    end = ++reboots == MOST_REBOOTS ? reset : null;
    note("The watchdog reset the chip, and the program began again.");
  }

  private List<ChannelUse> channels() {
    return probe.transfers() == 0 ? earlierChannels : probe.channels();
  }

  private long work() {
    return earlierWork + chip.work();
  }

  private void note(String sentence) {
    if (!isMuted) {
      console.note(sentence);
    }
  }

  /**
   * Runs until the program ends, or its time is up, which the two bounds in nanoseconds may move.
   */
  Outcome runToEnd(Timing timing, long atLeast, long atMost) {
    this.timing = timing;
    applyTiming();
    while (end == null) {

      advance(exitedAt < 0 ? Math.max(Math.min(limit, atMost), atLeast) : limit);
    }
    End result = end;
    long nanos = exitedAt < 0 ? nanos() : exitedAt;
    long work = work();
    Finding.Occasion occasion = new Finding.Occasion(test.name(), timing);
    boolean isUsual = timing.equals(Timing.USUAL);
    boolean isUp = result.kind() == Ending.Kind.TIME && reboots < MOST_REBOOTS;
    if (!isUp) {
      epilogue.runDmaOn(isUsual && result.kind() == Ending.Kind.SUCCESS ? limit : 0);
    }
    Optional<Aftermath.Standing> storm = isUp ? probe.aftermath().storm(0) : Optional.empty();
    List<Finding> findings = new ArrayList<>(earlierFindings);
    findings.addAll(probe.finish(occasion));
    Outcome outcome =
        new Outcome(
            result,
            findings,
            nanos,
            work - workInCommon,
            earlierTransfers + probe.transfers(),
            isUsual ? channels() : List.of(),
            Set.copyOf(guesses),
            hasTwoCores);
    if (!isUp) {
      return outcome;
    }
    int exception = chip.nvic().current();
    boolean isUnhandled =
        exception != 0
            && (chip.cpu().lacksHandler(exception)
                || DEFAULT_HANDLER.matcher(functionAt(chip.core().pc())).lookingAt());
    boolean hadExited = exitedAt >= 0;
    Aftermath.Standing standing = storm.orElseGet(this::keepVigil);
    // A hang that follows an error is its symptom.
    if (findings.stream().allMatch(Finding::isWarning)) {
      standing.finding().apply(occasion).ifPresent(findings::add);
    }
    return outcome.endingWith(outOfTime(standing, isUnhandled ? exception : 0, hadExited, result));
  }

  long workInCommon() {
    return workInCommon;
  }

  ProgramMonitor sanitizer() {
    return probe;
  }

  boolean hasCalledNobody() {
    return unansweredBuses != 0;
  }

  boolean failedByPanic() {
    return failedByPanic;
  }

  private long nanos() {
    return chip.clocks().nanos();
  }

  /** Ends the usual timing early once it has had its share of a minute. */
  private void cutShortIfSlow() {
    if (work() >= workLimit && nanos() < limit && timing.equals(Timing.USUAL)) {
      long usual = awaitsFirstTransfer ? LONGEST_START : USUAL_TIME;
      note(
          String.format(
              Locale.ROOT,
              "The program is slow to simulate, so the run covers %.2f of the usual %d seconds %s"
                  + " its first transfer. Set --time for more.",
              (double) (nanos() - limit + usual) / ClockTree.SECOND,
              usual / ClockTree.SECOND,
              awaitsFirstTransfer ? "before" : "after"));
      limit = nanos();
    }
  }

  private void allowWork(long most) {
    boolean hasGoal = program.isTest() || !setup.expected().isEmpty();
    workLimit = awaitsFirstTransfer && !hasGoal ? most : Long.MAX_VALUE;
  }

  private void advance(long time) {
    long until = doom == null ? time : doomedAt + GRACE;
    if (nanos() >= until
        || !console.goesOn(nanos())
        || probe.aftermath().storm(LONGEST_STORM).isPresent()) {
      end = doom != null ? doom : here(Ending.Kind.TIME, "The program ran until the time was up.");
    } else {
      runSlice(until);
      cutShortIfSlow();
    }
    if (isRebooting && end == null && doom == null) {
      reboot();
    }
  }

  private void runSlice(long until) {
    Core.Stop stop =
        chip.runUntil(Math.min(chip.clocks().cycleAt(until), chip.clock().now() + SLICE));
    Core core = chip.core();
    rtt.drain(this::print);
    if (end != null) {
      return;
    }
    if (stop == Core.Stop.BREAKPOINT) {
      breakpoint();
    } else if (stop == Core.Stop.HOST) {
      end =
          here(Ending.Kind.FAILURE, "The program called the kit, so give it to 'dma-tck certify'.");
    } else if (stop == Core.Stop.FAULT) {
      doom("The program faulted: " + core.fault() + ".");
    } else if (stop == Core.Stop.LOCKUP) {
      String first = doom == null ? "" : doom.message() + " ";
      end =
          new End(
              Ending.Kind.FAILURE,
              first + "The core locked up: " + core.fault() + ".",
              doom == null ? probe.stack() : doom.stack());
    }
  }

  /** What the program does after its time counts only as a sign of life, and is not shown. */
  private Aftermath.Standing keepVigil() {
    isMuted = true;
    end = null;
    return epilogue.keepVigil(
        until -> {
          runSlice(until);
          return end == null && doom == null;
        });
  }

  /** Tells a program that is merely out of time from one that has come to rest for good. */
  private End outOfTime(Aftermath.Standing standing, int unhandled, boolean hadExited, End timeUp) {
    Ending.Kind kind = Ending.Kind.HANG;
    String message;
    if (unhandled != 0 && standing.isIdle()) {
      kind = Ending.Kind.FAILURE;
      message = "The program is stuck in the default handler, for " + Nvic.name(unhandled) + ".";
    } else if (!standing.stuckOn().isEmpty()) {
      message = "The program is stuck: it waits in vain for " + standing.stuckOn() + ".";
    } else if (hadExited) {
      kind = Ending.Kind.SUCCESS;
      message = "The program succeeded.";
    } else if (program.isTest()) {
      message = "The test did not end. If it needs longer, raise --time.";
    } else {
      return timeUp;
    }
    return new End(kind, message, timeUp.stack());
  }

  private void breakpoint() {
    Core core = chip.core();
    if ((chip.bus().fetch16(core.pc()) & 0xFF) == SEMIHOSTING) {
      try {
        semihosting.serve().ifPresent(this::exit);
      } catch (Semihosting.BadAddress e) {
        end = here(Ending.Kind.FAILURE, String.valueOf(e.getMessage()));
      }
    } else if (doom != null) {
      end = doom;
    } else if (Stream.of(core.pc(), core.register(Core.LR) - 2)
        .map(this::functionAt)
        .anyMatch("_exit"::equals)) {
      if (core.register(0) == 0 && chip.cpusAtWork().size() > 1) {
        // The other core goes on, as on a board.
        exitedAt = nanos();
        chip.cpu().retire();
      } else {
        exit(core.register(0));
      }
    } else if (chip.nvic().depth() == 0
        && (program.succeedsAtBreakpoint() || (program.isStripped() && core.register(0) == 0))) {
      exit(0);
    } else {
      String within =
          chip.nvic().depth() == 0 ? "" : ", in the handler of " + Nvic.name(chip.nvic().current());
      end = here(Ending.Kind.FAILURE, "The program stopped at a breakpoint" + within + ".");
    }
  }

  private void exit(int status) {
    if (doom != null) {
      end = doom;
    } else if (status == 0) {
      end = here(Ending.Kind.SUCCESS, "The program succeeded.");
    } else {
      failedByPanic = program.hidesPanics();
      end = here(Ending.Kind.FAILURE, failure(status));
    }
  }

  private static String failure(int status) {
    return "The program failed, with status " + status + ".";
  }

  private void doom(String message) {
    if (doom == null) {
      doom = here(Ending.Kind.FAILURE, message);
      doomedAt = nanos();
      chip.clock().pause();
    }
  }

  private void lack(int address) {
    if (end == null) {
      String message =
          "The program needs " + chip.describeLack(address) + ", which the model lacks.";
      end = doom != null ? doom : here(Ending.Kind.UNSUPPORTED, message);
      chip.clock().pause();
    }
  }

  private End here(Ending.Kind kind, String message) {
    return new End(kind, message, probe.stack());
  }

  private String functionAt(int address) {
    return program.symbols().functionAt(address);
  }

  private void print(int stream, int b) {
    if (!isMuted) {
      console.print(stream, b);
    }
  }

  private final class Probe extends ProgramMonitor {
    private boolean panicked;

    Probe() {
      super(chip, program.symbols());
    }

    @Override
    public void called(int core, int function, int returnAddress) {
      if (program.isPanic(function)) {
        panicked = true;
        failedByPanic |= doom == null;
        doom("The program panicked.");
      } else if (function == exitFunction && chip.core().register(0) == 0) {
        exitedAt = nanos();
      } else if (function == exitFunction) {
        doom(failure(chip.core().register(0)));
      }
      super.called(core, function, returnAddress);
    }

    @Override
    public void exceptionReturned(int core, int number) {
      super.exceptionReturned(core, number);
      doom = Nvic.isFault(number) && !panicked ? null : doom;
    }

    @Override
    public void cpuStore(int core, int address, int size, int value) {
      super.cpuStore(core, address, size, value);
      if (rtt.holds(address)) {
        chip.clock().pause();
      }
    }

    @Override
    public void commanding(int core, Command command, int channels) {
      super.commanding(core, command, channels);
      if (command == Command.PROGRAM) {
        leaveCommonPart();
      }
    }

    @Override
    public void launched(int core) {
      super.launched(core);
      hasTwoCores = true;
      leaveCommonPart();
    }

    private void leaveCommonPart() {
      if (!dependsOnTiming) {
        dependsOnTiming = true;
        chip.clock().pause();
      }
    }

    @Override
    public void rebooting(int address) {
      isRebooting = true;
      chip.clock().pause();
    }

    @Override
    public void unanswered(int bus, int address) {
      if ((unansweredBuses >> bus & 1) == 0) {
        unansweredBuses |= 1 << bus;
        note(
            "Nobody answered at address %s of I2C%s. --i2c %s:%s puts a device there."
                .formatted(Words.hex(address), bus, bus, Words.hex(address)));
      }
    }

    @Override
    public void triggered(Master by, int channel, boolean byChain) {
      super.triggered(by, channel, byChain);
      if (awaitsFirstTransfer) {
        allowWork(work() + MOST_USUAL_WORK);
        awaitsFirstTransfer = false;
        limit = nanos() + USUAL_TIME;
        chip.clock().pause();
      }
    }

    @Override
    public void assumed(Assumption assumption) {
      guesses.add(assumption);
    }

    @Override
    public void unmodelled(int address) {
      lack(address);
    }
  }
}
