package io.github.dmatck.mutation;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.image.Sources;
import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the mutants from PIT's {@code mutations.xml}. */
final class PitReport {
  /** The statuses of a finished run. PIT calls all but SURVIVED and NO_COVERAGE "detected". */
  static final List<String> STATUSES =
      List.of(
          "KILLED",
          "SURVIVED",
          "NO_COVERAGE",
          "TIMED_OUT",
          "MEMORY_ERROR",
          "RUN_ERROR",
          "NON_VIABLE");

  /** A contract names each test after its rule: xfer7 for XFER-7. */
  private static final Pattern RULE_TEST = Pattern.compile("\\[method:([a-z]+)(\\d+)\\(");

  /** A method and its change: a call is gone that gives memory back, or a hook that close runs. */
  private static final Pattern FREEING =
      Pattern.compile(
          "\\S+ removed call to \\S+::(close|free)"
              + "|close removed call to java/\\S+::(run|forEach|ifPresent)");

  private final Path file;
  private final Path sources;

  PitReport(Path file, Path sources) {
    this.file = file;
    this.sources = sources;
  }

  List<Mutant> mutants() throws IOException {
    if (!Files.isRegularFile(file)) {
      throw unusable("is missing. Run PIT first, with XML among its outputFormats");
    }
    NodeList elements = parse().getElementsByTagName("mutation");
    if (elements.getLength() == 0) {
      throw unusable("lists no mutant. Check PIT's targetClasses");
    }
    List<Mutant> mutants = new ArrayList<>();
    for (int i = 0; i < elements.getLength(); i++) {
      mutants.add(mutant((Element) elements.item(i)));
    }
    return mutants;
  }

  private Element parse() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The built-in handler prints each error before it is thrown.
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(in).getDocumentElement();
    } catch (SAXException e) {
      throw unusable("is not a whole report of PIT's: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private Mutant mutant(Element element) {
    String status = element.getAttribute("status");
    MutantOutcome outcome =
        switch (status) {
          case "KILLED" -> MutantOutcome.KILLED;
          case "SURVIVED" -> MutantOutcome.SURVIVED;
          case "NO_COVERAGE" -> MutantOutcome.UNREACHED;
          case "" -> throw unusable("has a mutation without a status");
          default -> MutantOutcome.UNDECIDED;
        };
    Set<Rule> killers = outcome == MutantOutcome.KILLED ? killers(element) : Set.of();
    String change = text(element, "description");
    return new Mutant(place(element), change, outcome, status, killers)
        .leaking(FREEING.matcher(text(element, "mutatedMethod") + " " + change).matches());
  }

  private Mutant.Place place(Element element) {
    String type = text(element, "mutatedClass");
    int name = type.lastIndexOf('.') + 1;
    String path = type.substring(0, name).replace('.', '/') + text(element, "sourceFile");
    String number = text(element, "lineNumber");
    if (!number.matches("\\d{1,9}")) {
      throw unusable("has '" + number + "' for a line number");
    }
    int line = Integer.parseInt(number);
    String function = type.substring(name) + "." + text(element, "mutatedMethod");
    return new Mutant.Place(path, line, function, new Sources().line(sources, path, line));
  }

  private Set<Rule> killers(Element element) {
    if (element.getElementsByTagName("killingTests").getLength() == 0) {
      throw unusable("names only the first test that killed. Set PIT's fullMutationMatrix");
    }
    Set<Rule> rules = EnumSet.noneOf(Rule.class);
    for (String test : text(element, "killingTests").split("\\|", -1)) {
      ruleOf(test).ifPresent(rules::add);
    }
    return rules;
  }

  /** Returns nothing for a test of the author's own. */
  private Optional<Rule> ruleOf(String test) {
    Matcher name = RULE_TEST.matcher(test);
    String id = name.find() ? name.group(1).toUpperCase(Locale.ROOT) + "-" + name.group(2) : "";
    return Stream.of(Rule.values()).filter(rule -> rule.id().equals(id)).findAny();
  }

  private String text(Element element, String child) {
    Node node = element.getElementsByTagName(child).item(0);
    if (node == null) {
      throw unusable("has a mutation without <" + child + ">");
    }
    return node.getTextContent();
  }

  private UnusableInputException unusable(String problem) {
    return new UnusableInputException(file + " " + problem);
  }
}
