package io.github.dmatck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the manual to the project: CI compiles or runs all its code, and its links lead somewhere.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Pattern HEADING_OR_CODE =
      Pattern.compile("(?ms)^## ([^\n]*)|(?:^<!-- ([^\n]*) -->\n)?^```(\\w*)\n(.*?)^```$");
  private static final Pattern RUN = Pattern.compile("run in the ([a-z ]+?)(, exits \\d)?");
  private static final Pattern LINK = Pattern.compile("]\\((?!https:)([^)#]*)(?:#([^)]*))?\\)");

  /** In a text, or in the name of a test. */
  private static final Pattern FACT = Pattern.compile("(?:\\bH|(?<=void |\\d)h)(\\d{1,3})(?!\\d)");

  private static final String EXCERPT = "excerpt of ";
  private static final List<String> NOT_CODE = List.of("", "markdown");

  @Test
  void eachBlockOfCodeIsCompiledOrRun() throws IOException {
    List<String> checked = new ArrayList<>();
    for (Path page : pages()) {
      String section = "";
      for (Matcher match = HEADING_OR_CODE.matcher(Files.readString(page)); match.find(); ) {
        section = match.group(1) == null ? section : match.group(1);
        if (match.group(1) == null && !NOT_CODE.contains(match.group(3))) {
          checked.add(match.group(4));
          check(page, section, String.valueOf(match.group(2)), match.group(4));
        }
      }
    }
    assertThat(checked).hasSizeGreaterThan(20);
  }

  private static void check(Path page, String section, String mark, String code)
      throws IOException {
    String place = page.getFileName() + ", " + section + ":\n" + code;
    Path adoption = ROOT.resolve(".ci/adoption");
    Matcher run = RUN.matcher(mark);
    if (section.equals("Quick start")) {
      String name = page.getFileName().toString().replace(".md", "");
      assertThat(adoption).content().as(place).contains("follow_quick_start " + name + " ");
    } else if (run.matches()) {
      assertThat(adoption).content().as(place).contains("follow_manual '" + run.group(1) + "'");
    } else {
      assertThat(mark).as("the comment before %s", place).startsWith(EXCERPT);
      String source = Files.readString(ROOT.resolve(mark.substring(EXCERPT.length())));
      assertThat(source).as(place).containsIgnoringWhitespaces(excerptsOf(code));
    }
  }

  /** A command with a remark after it stands alone. */
  private static String[] excerptsOf(String code) {
    return code.split(" +# .*\n");
  }

  @Test
  void eachLinkLeadsSomewhere() throws IOException {
    for (Path page : pages()) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(anchorsOf(target)).as("a link in %s", page).contains(link.group(2));
        }
      }
    }
  }

  @Test
  void eachFactThatIsCitedHasItsStatement() throws IOException {
    String facts = Files.readString(ROOT.resolve("src/site/markdown/facts.md"));
    Set<String> cited = new TreeSet<>();
    for (String folder :
        List.of("fake-hardware/src", "tck/src", "reference-impl/src", "src/site")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
        for (Path file :
            files.filter(it -> it.toString().matches(".*\\.(java|properties|md|rs|h)")).toList()) {
          FACT.matcher(Files.readString(file)).results().forEach(id -> cited.add(id.group(1)));
        }
      }
    }
    assertThat(cited).hasSizeGreaterThan(90).allMatch(id -> facts.contains("\n| H" + id + " | "));
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
        .map(words -> words.strip().replace(' ', '-'))
        .toList();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> manual = Files.walk(ROOT.resolve("src/site/markdown"));
        Stream<Path> reference = Files.walk(ROOT.resolve("tck/src/main/firmware-interface"))) {
      Stream<Path> files = Stream.concat(manual, reference);
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), files.filter(Files::isRegularFile))
          .toList();
    }
  }
}
