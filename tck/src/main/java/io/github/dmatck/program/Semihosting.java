package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.chips.Chip;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Answers a program's requests to its debugger. It has a console and a clock, and no files. */
final class Semihosting {
  private static final int OPEN = 0x01;
  private static final int CLOSE = 0x02;
  private static final int WRITEC = 0x03;
  private static final int WRITE0 = 0x04;
  private static final int WRITE = 0x05;
  private static final int READ = 0x06;
  private static final int ISERROR = 0x08;
  private static final int ISTTY = 0x09;
  private static final int SEEK = 0x0A;
  private static final int FLEN = 0x0C;
  private static final int CLOCK = 0x10;
  private static final int TIME = 0x11;
  private static final int ERRNO = 0x13;
  private static final int GET_CMDLINE = 0x15;
  private static final int HEAPINFO = 0x16;
  private static final int EXIT = 0x18;
  private static final int EXIT_EXTENDED = 0x20;
  private static final int APPLICATION_EXIT = 0x20026;
  private static final int FAILED = -1;

  // Handles. Some programs write to 1 and 2 without opening them.
  private static final int STDERR = 2;
  private static final int FEATURES = 3;

  /** The first mode that appends, by which the console is opened as standard error. */
  private static final int APPEND = 8;

  /**
   * Offers EXIT_EXTENDED, without which newlib exits with success whatever the status, and
   * STDOUT_STDERR, without which it opens neither.
   */
  private static final byte[] FEATURE_FILE = {'S', 'H', 'F', 'B', 3};

  /** The first bytes and requests take no time, so that printing hides no race. */
  private static final int FREE_EFFORT = 1 << 20;

  private static final int EFFORT_OF_A_REQUEST = 100;
  private static final int CYCLES_PER_EFFORT = 100;

  private final Chip chip;
  private final String commandLine;
  private final boolean hasDefmt;
  private final Streams.Sink console;
  private long effort;
  private int featuresRead;

  /** Standard output gets a new handle each time, which keeps defmt's frames apart from text. */
  private int lastHandle = FEATURES;

  private int logHandle = FAILED;

  /** A request points to where no memory is. */
  static final class BadAddress extends Exception {
    private static final long serialVersionUID = 1L;

    BadAddress(int address) {
      super("A semihosting request points to " + Words.address(address) + ", which it cannot use.");
    }
  }

  Semihosting(Chip chip, String commandLine, boolean hasDefmt, Streams.Sink console) {
    this.hasDefmt = hasDefmt;
    this.chip = chip;
    this.commandLine = commandLine;
    this.console = console;
  }

  /** Serves the request in R0 and R1. Returns the exit status if it is to end. */
  OptionalInt serve() throws BadAddress {
    Core core = chip.core();
    int operation = core.register(0);
    int argument = core.register(1);
    if (operation == EXIT) {
      return OptionalInt.of(argument == APPLICATION_EXIT ? 0 : 1);
    }
    if (operation == EXIT_EXTENDED) {
      return OptionalInt.of(word(argument) == APPLICATION_EXIT ? word(argument + 4) : 1);
    }
    long before = effort;
    effort += EFFORT_OF_A_REQUEST;
    core.setRegister(0, answer(operation, argument));
    core.jump(core.pc() + 2);
    // A probe is slow, and so a program that only prints reaches its time limit.
    chip.clock().tick(effort > FREE_EFFORT ? (int) (effort - before) * CYCLES_PER_EFFORT : 0);
    return OptionalInt.empty();
  }

  private int answer(int operation, int argument) throws BadAddress {
    return switch (operation) {
      case OPEN -> open(word(argument), word(argument + 4), word(argument + 8));
      case WRITEC -> print(Streams.STDOUT, argument, 1, false);
      case WRITE0 -> print(Streams.STDOUT, argument, Integer.MAX_VALUE, true);
      case WRITE -> write(word(argument), word(argument + 4), word(argument + 8));
      case READ -> read(word(argument), word(argument + 4), word(argument + 8));
      case FLEN -> word(argument) == FEATURES ? FEATURE_FILE.length : 0;
      case SEEK -> word(argument) == FEATURES ? seek(word(argument + 4)) : FAILED;
      case CLOSE, ERRNO, HEAPINFO -> 0;
      case ISERROR -> word(argument) < 0 ? 1 : 0;
      case ISTTY -> 1;
      case CLOCK -> (int) (chip.clocks().nanos() / (ClockTree.SECOND / 100));
      case TIME -> (int) (chip.clocks().nanos() / ClockTree.SECOND);
      case GET_CMDLINE -> giveCommandLine(argument);
      default -> FAILED;
    };
  }

  private int open(int name, int mode, int length) throws BadAddress {
    if (length == ":semihosting-features".length() && byteAt(name) == ':') {
      featuresRead = 0;
      return FEATURES;
    } else if (length == ":tt".length() && byteAt(name) == ':') {
      return mode >= APPEND ? STDERR : ++lastHandle;
    }
    return FAILED;
  }

  private int seek(int position) {
    featuresRead = Math.max(0, position);
    return 0;
  }

  /** Returns how many bytes it did not read. */
  private int read(int handle, int buffer, int bytes) {
    int done = 0;
    while (handle == FEATURES
        && done < bytes
        && featuresRead < FEATURE_FILE.length
        && chip.sram().holds(buffer + done, 1)) {
      chip.sram().poke(buffer + done++, 1, FEATURE_FILE[featuresRead++]);
    }
    return bytes - done;
  }

  /** Text has no zero bytes, and defmt's first write has one. */
  private int write(int handle, int start, int bytes) throws BadAddress {
    if (hasDefmt
        && logHandle == FAILED
        && bytes > 0
        && (byteAt(start) == 0 || (bytes == 2 && byteAt(start + 1) == 0))) {
      logHandle = handle;
    }
    int text = handle == STDERR ? Streams.STDERR : Streams.STDOUT;
    return print(handle == logHandle ? Streams.LOG : text, start, bytes, false);
  }

  /** Returns how many bytes it did not write. */
  private int print(int stream, int start, int bytes, boolean untilZero) throws BadAddress {
    int most = Math.min(bytes, chip.sram().size());
    for (int i = 0; i < most; i++) {
      int character = byteAt(start + i);
      if (untilZero && character == 0) {
        return 0;
      }
      console.print(stream, character);
      effort++;
    }
    return bytes - most;
  }

  private int giveCommandLine(int argument) throws BadAddress {
    byte[] text = (commandLine + '\0').getBytes(UTF_8);
    int buffer = word(argument);
    if (word(argument + 4) < text.length
        || !chip.sram().holds(buffer, text.length)
        || !chip.sram().holds(argument, 8)) {
      return FAILED;
    }
    chip.sram().write(buffer, text);
    chip.sram().poke(argument + 4, 4, text.length - 1);
    return 0;
  }

  private int word(int address) throws BadAddress {
    return byteAt(address)
        | byteAt(address + 1) << 8
        | byteAt(address + 2) << 16
        | byteAt(address + 3) << 24;
  }

  private int byteAt(int address) throws BadAddress {
    int value = chip.peekByte(address);
    if (value < 0) {
      throw new BadAddress(address);
    }
    return value;
  }

  static boolean hasText(Chip chip, int address, String text) {
    return IntStream.range(0, text.length())
        .allMatch(i -> chip.peekByte(address + i) == text.charAt(i));
  }
}
