package io.github.dmatck.cli;

import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.program.TestCase;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The words that Cargo hands a test's runner. Those that make no difference here are accepted. */
final class TestSelection {
  @Parameters(
      index = "+",
      arity = "0..*",
      paramLabel = "FILTER",
      description =
          "Run only the tests of embedded-test whose names contain this. --exact, --skip,"
              + " --ignored, --include-ignored and --list work as for cargo test.")
  List<String> filters = new ArrayList<>();

  @Option(names = "--exact", hidden = true)
  boolean exact;

  @Option(
      names = {"--skip", "--skip-test"},
      hidden = true)
  List<String> skipped = new ArrayList<>();

  @Option(names = "--ignored", hidden = true)
  boolean onlyIgnored;

  @Option(names = "--include-ignored", hidden = true)
  boolean alsoIgnored;

  @Option(names = "--list", hidden = true)
  boolean list;

  @Mixin IgnoredOptions ignored = new IgnoredOptions();

  /** Takes the options that came after "--", and so were read as filters. */
  void readOptionsAmongFilters() {
    TestSelection late = new TestSelection();
    try {
      new CommandLine(late).setExpandAtFiles(false).parseArgs(filters.toArray(new String[0]));
    } catch (CommandLine.ParameterException e) {
      throw new UnusableInputException(
          e.getMessage() + ". The kit's own options go before '--'.", e);
    }
    filters = late.filters;
    skipped.addAll(late.skipped);
    exact |= late.exact;
    onlyIgnored |= late.onlyIgnored;
    alsoIgnored |= late.alsoIgnored;
    list |= late.list;
  }

  /** Returns the tests to run. Refuses a filter that must have been meant as another program. */
  List<TestCase> among(List<TestCase> tests) {
    for (String filter : filters) {
      boolean isFile =
          filter.matches("(?s).*([/\\\\].*|\\.elf|\\.uf2)") || new File(filter).isFile();
      if (isFile && tests.stream().noneMatch(test -> test.name().contains(filter))) {
        throw new UnusableInputException(
            "'"
                + filter
                + "' names a file, and run takes one program. Run each with its own --out.");
      }
    }
    return tests.stream().filter(this::selects).toList();
  }

  /** A program that is run as one cannot be filtered. */
  private boolean selects(TestCase test) {
    Predicate<String> matches =
        text -> exact ? test.name().equals(text) : test.name().contains(text);
    return (onlyIgnored ? test.isIgnored() : alsoIgnored || list || !test.isIgnored())
        && (test.name().isEmpty()
            || ((filters.isEmpty() || filters.stream().anyMatch(matches))
                && skipped.stream().noneMatch(matches)));
  }
}
