package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.result.Ending;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One start from reset. A file of embedded-test lists several, and any other is one without a name.
 *
 * @param commandLine what semihosting answers, by which the program picks the test
 * @param timeout the simulated seconds that it may take, if it says so
 */
public record TestCase(
    String name,
    String commandLine,
    boolean isIgnored,
    boolean shouldPanic,
    OptionalDouble timeout) {
  /** The symbol by which embedded-test is known. */
  static final String MARK = "EMBEDDED_TEST_VERSION";

  private static final int ENTRY_BYTES = 12;
  private static final int LONGEST_PATH = 200;
  private static final int MOST_TESTS = 1000;
  private static final Pattern NAME =
      Pattern.compile("\\{\"disambiguator\":\\d+,\"name\":\"([^\"]+)\",\"ignored\":.*");
  private static final Pattern TIMEOUT = Pattern.compile("\"timeout\":(\\d{1,10})");

  /** Each test is a symbol, named in JSON, that holds its function and its module's path. */
  static List<TestCase> listedIn(ElfFile elf, IntUnaryOperator loadedByte) throws ElfException {
    Optional<Symbol> mark = elf.symbol(MARK);
    if (mark.isEmpty()) {
      return List.of(new TestCase("", "", false, false, OptionalDouble.empty()));
    }
    ByteBuffer version = elf.contentOf(mark.get());
    if (version.capacity() != 4 || version.getInt(0) != 1) {
      throw new ElfException("its tests are listed in an unknown format", "Use embedded-test 0.7");
    }
    List<TestCase> tests = new ArrayList<>();
    for (Symbol symbol : elf.symbolsWith("disambiguator")) {
      Matcher name = NAME.matcher(symbol.name());
      if (symbol.size() == ENTRY_BYTES && name.matches()) {
        if (tests.size() == MOST_TESTS) {
          throw new ElfException("it has more than " + MOST_TESTS + " tests", "Split it");
        }
        ByteBuffer entry = elf.contentOf(symbol);
        byte[] path = new byte[Math.max(0, Math.min(entry.getInt(8), LONGEST_PATH))];
        for (int i = 0; i < path.length; i++) {
          path[i] = (byte) loadedByte.applyAsInt(entry.getInt(4) + i);
        }
        Matcher timeout = TIMEOUT.matcher(symbol.name());
        tests.add(
            new TestCase(
                (new String(path, UTF_8) + "::" + name.group(1)).replaceFirst("^[^:]*::", ""),
                "run_addr " + Integer.toUnsignedString(entry.getInt(0)),
                symbol.name().contains("\"ignored\":true"),
                symbol.name().contains("\"should_panic\":true"),
                timeout.find()
                    ? OptionalDouble.of(Double.parseDouble(timeout.group(1)))
                    : OptionalDouble.empty()));
      }
    }
    return tests;
  }

  /** Returns what an ending means for this test, by its attributes. */
  Execution.End judge(Execution.End end, boolean isPanic) {
    if (end.kind() == Ending.Kind.HANG && timeout.isPresent()) {
      String message = "The test did not end within its timeout of %s s.";
      return new Execution.End(
          end.kind(), message.formatted((long) timeout.getAsDouble()), end.stack());
    } else if (shouldPanic && end.kind() == Ending.Kind.SUCCESS) {
      return new Execution.End(Ending.Kind.FAILURE, "The test should have panicked.", List::of);
    } else if (shouldPanic && end.kind() == Ending.Kind.FAILURE) {
      return isPanic
          ? new Execution.End(Ending.Kind.SUCCESS, "The test panicked, as it should.", List::of)
          : new Execution.End(
              end.kind(),
              end.message() + " That is not the panic which the test expects.",
              end.stack());
    }
    return end;
  }
}
