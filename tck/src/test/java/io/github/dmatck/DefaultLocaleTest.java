package io.github.dmatck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Error Prone bans the default locale for case, and the default charset. Its check of formats also
 * bans hexadecimal, which no locale changes, so this one stands in for it.
 */
class DefaultLocaleTest {
  private static final Pattern LOCAL =
      Pattern.compile(
          "%[\\d$<,.#+-]*[defgEGtTSC]|java\\.text\\.|DateTimeFormatter"
              + "|Locale\\.getDefault|defaultCharset");

  @ParameterizedTest
  @ValueSource(strings = {"fake-hardware", "tck", "reference-impl"})
  void whatDependsOnTheLocaleNamesTheRootLocale(String module) throws IOException {
    List<String> statements = new ArrayList<>();
    Path sources = Path.of(System.getProperty("project.root"), module, "src/main/java");
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        statements.addAll(List.of(Files.readString(file).split(";\\R")));
      }
    }

    assertThat(statements)
        .isNotEmpty()
        .filteredOn(
            statement -> LOCAL.matcher(statement).find() && !statement.contains("Locale.ROOT"))
        .isEmpty();
  }
}
