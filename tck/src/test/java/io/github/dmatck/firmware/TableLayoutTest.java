package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every field is one word, so the same names in the same order are the same layout. */
class TableLayoutTest {
  private static final Pattern C_FIELD = Pattern.compile("\\(\\*(\\w+)\\)\\([^)]*\\);|(\\w+);");
  private static final Pattern PAGE_ROW = Pattern.compile("(?m)^\\| (\\d+)[^|]*\\| `(\\w+)`");
  private static final Pattern RUST_FIELD = Pattern.compile("(?m)^ *(?:pub\\S* )?(\\w+): (.*),$");

  @ParameterizedTest
  @EnumSource
  void headerHasTheFieldsInOrder(TableLayout layout) throws IOException {
    String label = layout.profile().label();
    List<String> fields = new ArrayList<>(fieldsInC(label, "dma_tck_" + label + "_table"));
    fields.add(0, "size");

    assertThat(fields).isEqualTo(namesOf(layout.fields));
  }

  @ParameterizedTest
  @EnumSource
  void crateHasTheFieldsInOrder(TableLayout layout) throws IOException {
    assertThat(fieldsInRust(layout.profile().label(), "Table")).isEqualTo(namesOf(layout.fields));
  }

  @ParameterizedTest
  @EnumSource(names = "SERIAL", mode = EnumSource.Mode.EXCLUDE)
  void pageGivesTheOffsets(TableLayout layout) throws IOException {
    String page =
        Files.readString(
            Gcc.ROOT.resolve(
                "tck/src/main/firmware-interface/" + layout.profile().label() + ".md"));
    int start = page.indexOf("| 0 | `size`");
    List<String> names = namesOf(layout.fields);

    assertThat(PAGE_ROW.matcher(page.substring(start, page.indexOf("\n\n", start))).results())
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(4 * names.indexOf(row.group(2)))
                    .as(row.group())
                    .hasToString(row.group(1)));
  }

  @Test
  void bothHaveTheFieldsOfSerialDrivers() throws IOException {
    assertThat(namesOf(TableLayout.SERIAL_DRIVER))
        .isEqualTo(fieldsInC("serial", "dma_tck_serial_driver"))
        .isEqualTo(fieldsInRust("serial", "Declaration"));
  }

  private static List<String> namesOf(String fields) {
    return List.of(fields.strip().split("[?!]?(\\s+|$)"));
  }

  private static List<String> fieldsInC(String profile, String type) throws IOException {
    String header = Files.readString(Gcc.ROOT.resolve("tck/src/main/c/dma_tck/" + profile + ".h"));
    String before = header.substring(0, header.indexOf("} " + type + ";")).replaceAll("//.*", "");
    return C_FIELD
        .matcher(before.substring(before.lastIndexOf("struct")))
        .results()
        .map(field -> field.group(1) == null ? field.group(2) : field.group(1))
        .toList();
  }

  /** Spells out the structs within it. A slice's table starts as a buffer's does. */
  private static List<String> fieldsInRust(String profile, String type) throws IOException {
    StringBuilder source = new StringBuilder();
    try (Stream<Path> files = Files.list(Gcc.ROOT.resolve("tck/src/main/rust/src/" + profile))) {
      for (Path file : files.toList()) {
        source.append(Files.readString(file));
      }
    }
    Matcher struct =
        Pattern.compile("repr\\(C\\)[^{]*struct " + type + " \\{([^}]*)}").matcher(source);
    assertThat(struct.find()).as("a repr(C) %s for %s", type, profile).isTrue();
    List<String> fields = new ArrayList<>();
    for (MatchResult field : RUST_FIELD.matcher(struct.group(1)).results().toList()) {
      switch (field.group(2)) {
        case "Head", "Declaration" -> fields.addAll(fieldsInRust("buffer", field.group(2)));
        case "Limits" -> fields.addAll(fieldsInRust(profile, "Limits"));
        case "[Handler; 2]" -> fields.addAll(List.of("dma_irq_0", "dma_irq_1"));
        // "move" is a keyword there.
        default -> fields.add(field.group(1).equals("shift") ? "move" : field.group(1));
      }
    }
    return fields;
  }
}
