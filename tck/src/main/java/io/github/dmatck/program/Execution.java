package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.Timing;
import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.arm.Nvic;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.ports.SerialPins;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.machine.Chips;
import io.github.dmatck.program.duties.Aftermath;
import io.github.dmatck.program.duties.ProgramMonitor;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.Setup;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

  /** The cycles for which a handler may repeat before the run is cut short. */
  private static final int LONGEST_STORM = 10_000_000;

  private static final int SEMIHOSTING = 0xAB;
  private static final Pattern DEFAULT_HANDLER = Pattern.compile("(?i)default_?handler");

  /** Where the run's text goes. */
  interface Console extends Streams.Sink {
    /** Is told the simulated time now and then. Returns false to end the run. */
    boolean goesOn(long nanos);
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
      Set<Assumption> guesses) {
    boolean isGood() {
      return end.kind().exitStatus() == 0;
    }

    Outcome endingWith(End other) {
      return new Outcome(other, findings, nanos, work, transfers, channels, guesses);
    }
  }

  private final transient Program program;
  private final transient Console console;
  private final transient TestCase test;
  private final Chip chip = new Chip(Chips.FOR_PROGRAMS);
  private final SerialPins terminal = chip.plugInTerminal();
  private final Rtt rtt;
  private final Probe probe;
  private final Semihosting semihosting;
  private final Set<Assumption> guesses = EnumSet.noneOf(Assumption.class);

  private final Epilogue epilogue;

  /** The address of the C library's {@code _exit}, or 0. */
  private final int exitFunction;

  /** When the time is up, in nanoseconds, and whether the first transfer will move that. */
  private long limit;

  private boolean awaitsFirstTransfer;
  private boolean usesDma;
  private long workBeforeDma;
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
    this.program = program;
    this.console = console;
    this.test = test;
    double seconds = test.timeout().orElse(setup.seconds());
    awaitsFirstTransfer = seconds == Setup.UNTIMED;
    limit = awaitsFirstTransfer ? LONGEST_START : (long) Math.ceil(seconds * ClockTree.SECOND);
    exitFunction =
        program.symbols().functions().stream()
            .filter(function -> function.name().equals("_exit"))
            .mapToInt(Symbol::address)
            .findFirst()
            .orElse(0);
    rtt = new Rtt(chip, program.rttBlock(), program.isStripped());
    probe = new Probe();
    epilogue = new Epilogue(chip, terminal, probe.aftermath());
    semihosting = new Semihosting(chip, test.commandLine(), program.logsWithDefmt(), this::print);
    for (String wire : setup.wires()) {
      int[] pins = Stream.of(wire.split(":", -1)).mapToInt(Integer::parseInt).toArray();
      chip.pins().wire(pins[0], pins[1]);
    }
    terminal.printTo(b -> print(Streams.UART, b));
    terminal.type(setup.input().getBytes(UTF_8));
    chip.observe(probe);
    program.boot(chip);
  }

  /** Runs until the program first sets a channel up, and tells whether it has. */
  boolean runToFirstTransfer() {
    while (end == null && !usesDma) {
      advance(limit);
    }
    workBeforeDma = chip.work();
    return end == null;
  }

  /** Runs until the program ends, or both its own limit and that many nanoseconds are past. */
  Outcome runToEnd(Timing timing, long atLeast) {
    // The longest stall is shared between a read and its write, which a chain can overtake (H28).
    int writeStall = timing.pacedStall() / 2;
    chip.dma()
        .setTiming(
            new DmaTiming(0, timing.issueGap(), timing.readStall(), 0, timing.depth()),
            new DmaTiming(0, 0, timing.pacedStall() - writeStall, writeStall, DmaTiming.MAX_DEPTH));
    while (end == null) {
      advance(Math.max(limit, atLeast));
    }
    End result = end;
    long nanos = exitedAt < 0 ? nanos() : exitedAt;
    long work = chip.work();
    Finding.Occasion occasion = new Finding.Occasion(test.name(), timing);
    boolean isUsual = timing.equals(Timing.USUAL);
    boolean isUp = result.kind() == Ending.Kind.TIME;
    if (!isUp) {
      epilogue.runDmaOn(isUsual && result.kind() == Ending.Kind.SUCCESS ? limit : 0);
    }
    Optional<Aftermath.Standing> storm = isUp ? probe.aftermath().storm(0) : Optional.empty();
    List<Finding> findings = new ArrayList<>(probe.finish(occasion));
    Outcome outcome =
        new Outcome(
            result,
            findings,
            nanos,
            work - workBeforeDma,
            probe.transfers(),
            isUsual ? probe.channels() : List.of(),
            Set.copyOf(guesses));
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

  ProgramMonitor sanitizer() {
    return probe;
  }

  boolean failedByPanic() {
    return failedByPanic;
  }

  private long nanos() {
    return chip.clocks().nanos();
  }

  private void advance(long time) {
    long until = doom == null ? time : doomedAt + GRACE;
    if (nanos() >= until
        || !console.goesOn(nanos())
        || probe.aftermath().storm(LONGEST_STORM).isPresent()) {
      end = doom != null ? doom : here(Ending.Kind.TIME, "The program ran until the time was up.");
    } else {
      runSlice(until);
    }
  }

  private void runSlice(long until) {
    Core core = chip.core();
    Core.Stop stop =
        core.runUntil(Math.min(chip.clocks().cycleAt(until), chip.clock().now() + SLICE));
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
      exit(core.register(0));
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
      doom = number == Nvic.HARD_FAULT && !panicked ? null : doom;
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
      if (!usesDma && command == Command.PROGRAM) {
        usesDma = true;
        chip.clock().pause();
      }
    }

    @Override
    public void triggered(Master by, int channel, boolean byChain) {
      super.triggered(by, channel, byChain);
      if (awaitsFirstTransfer) {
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
