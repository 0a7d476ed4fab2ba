package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.duties.Sanitizer;
import io.github.dmatck.hardware.board.ClockTree;
import io.github.dmatck.hardware.bus.Assumption;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.chip.WholeChip;
import io.github.dmatck.hardware.cpu.Core;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.nvic.Nvic;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.Place;
import io.github.dmatck.result.Setup;
import io.github.dmatck.result.Timing;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program on its chip, and the probe that tells when and how it has ended. */
final class Execution {
  private static final int SLICE = 1 << 21;

  /** How long a program that has panicked or faulted may go on, to say why. */
  private static final long GRACE = ClockTree.SECOND / 5;

  /** How long the DMA goes on after the core has stopped, and the UARTs. */
  private static final int LAST_DMA_CYCLES = 20_000;

  private static final int LAST_UART_CYCLES = 20_000_000;
  private static final int STEP = 500;
  private static final int SEMIHOSTING = 0xAB;

  /** Where the run's text goes. */
  interface Console extends Streams.Sink {
    /** Is told the simulated time now and then. Returns false to end the run. */
    boolean goesOn(long nanos);
  }

  /** An ending whose stack is put in words only if it is shown. */
  record End(Ending.Kind kind, String message, Supplier<List<Place>> stack) {
    Ending describe() {
      return new Ending(kind, message, kind.exitStatus() == 0 ? List.of() : stack.get());
    }
  }

  private final transient Program program;
  private final transient Console console;
  private final boolean isTest;
  private final WholeChip board = new WholeChip();
  private final Rp2040 chip = board.chip();
  private final Rtt rtt;
  private final Probe probe;
  private final Semihosting semihosting;
  private final Set<Assumption> guesses = EnumSet.noneOf(Assumption.class);

  private boolean usesDma;
  private @Nullable End end;

  /** A panic or a fault, with which the run ends unless the program recovers. */
  private @Nullable End doom;

  private long doomedAt;

  /** Whether a panic came before any other failure. */
  private boolean failedByPanic;

  Execution(Program program, TestCase test, Setup setup, Console console) {
    this.program = program;
    this.console = console;
    isTest = program.isTest();
    rtt = new Rtt(chip, program.rttBlock(), program.isStripped());
    probe = new Probe();
    semihosting = new Semihosting(board, test.commandLine(), program.logsWithDefmt(), this::print);
    for (String wire : setup.wires()) {
      int[] pins = Stream.of(wire.split(":", -1)).mapToInt(Integer::parseInt).toArray();
      board.pins().wire(pins[0], pins[1]);
    }
    board.terminal().printTo(b -> print(Streams.UART, b));
    board.terminal().type(setup.input().getBytes(UTF_8));
    chip.observe(probe);
    program.boot(chip);
  }

  /** Runs until the program first sets a channel up, and tells whether it has. */
  boolean runToFirstTransfer(long limit) {
    while (end == null && !usesDma) {
      advance(limit);
    }
    return end == null;
  }

  /** Runs until the program ends, or the time is at that many nanoseconds. */
  End runToEnd(Timing timing, long limit) {
    chip.dma()
        .setTiming(
            new DmaTiming(0, timing.issueGap(), timing.readStall(), 0, timing.depth()),
            new DmaTiming(0, 0, timing.pacedStall(), 0, DmaTiming.MAX_DEPTH));
    while (end == null) {
      advance(limit);
    }
    End result = end;
    boolean hasStopped = result.kind() != Ending.Kind.TIME && result.kind() != Ending.Kind.HANG;
    for (int cycles = 0; hasStopped && isBusyAfter(cycles); cycles += STEP) {
      chip.clock().tick(STEP);
    }
    return result;
  }

  Sanitizer sanitizer() {
    return probe;
  }

  boolean failedByPanic() {
    return failedByPanic;
  }

  Set<Assumption> guesses() {
    return guesses;
  }

  long nanos() {
    return board.clocks().nanos();
  }

  long work() {
    return chip.core().work();
  }

  private boolean isBusyAfter(int cycles) {
    return cycles == 0
        || (cycles < LAST_UART_CYCLES && board.terminal().isPrinting())
        || (cycles < LAST_DMA_CYCLES
            && IntStream.range(0, DmaRegisters.CHANNELS).anyMatch(chip.dma()::isBusy));
  }

  private void advance(long limit) {
    long until = doom == null ? limit : doomedAt + GRACE;
    if (nanos() >= until || !console.goesOn(nanos())) {
      end = doom != null ? doom : outOfTime();
      return;
    }
    Core core = chip.core();
    Core.Stop stop =
        core.runUntil(Math.min(board.clocks().cycleAt(until), chip.clock().now() + SLICE));
    rtt.drain(console);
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

  private End outOfTime() {
    if (chip.nvic().depth() > 0 && functionAt(chip.core().pc()).startsWith("DefaultHandler")) {
      return here(
          Ending.Kind.FAILURE,
          "The program is stuck in the default handler, for "
              + Nvic.name(chip.nvic().current())
              + ".");
    }
    return isTest
        ? here(Ending.Kind.HANG, "The test did not end. If it needs longer, raise --time.")
        : here(Ending.Kind.TIME, "The program ran until the time was up.");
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
      end = here(Ending.Kind.FAILURE, "The program failed, with status " + status + ".");
    }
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
          "The program needs " + WholeChip.lacked(address) + ", which the model lacks.";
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
    console.print(stream, b);
  }

  private final class Probe extends Sanitizer {
    private boolean panicked;

    Probe() {
      super(chip, program.symbols());
    }

    @Override
    public void called(int function, int returnAddress) {
      if (program.isPanic(function)) {
        panicked = true;
        failedByPanic |= doom == null;
        doom("The program panicked.");
      }
      super.called(function, returnAddress);
    }

    @Override
    public void exceptionReturned(int number) {
      super.exceptionReturned(number);
      doom = number == Nvic.HARD_FAULT && !panicked ? null : doom;
    }

    @Override
    public void cpuStore(int address, int size, int value) {
      super.cpuStore(address, size, value);
      if (rtt.holds(address)) {
        chip.clock().pause();
      }
    }

    @Override
    public void registerWrite(int address, int value) {
      super.registerWrite(address, value);
      if (!usesDma && DmaRegisters.channelOf(address) >= 0) {
        usesDma = true;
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
