package io.github.dmatck.cli;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.GeneratedPage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the manual's page of options to the commands' own help, and rewrites it on request. */
class OptionsPageTest {
  private static final String HEAD =
      """
      # Options

      This page is generated from what each command prints for `--help`.
      """;

  @Test
  void thePageIsCurrent() throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    CommandLine commands =
        Main.commands(new Properties(), new Terminal(nowhere, false, Map.of()), nowhere);

    String page =
        commands.getSubcommands().values().stream()
            .map(command -> section(command.getCommandSpec()))
            .collect(joining("", HEAD, ""));

    new GeneratedPage("options.md").assertIs(page, getClass());
  }

  private static String section(CommandSpec command) {
    String arguments =
        Stream.concat(
                command.positionalParameters().stream(),
                command.options().stream().filter(it -> !it.usageHelp()))
            .filter(argument -> !argument.hidden())
            .map(
                it -> "| `%s` | %s |\n".formatted(spelling(it), String.join(" ", it.description())))
            .collect(joining());
    String statuses =
        command.usageMessage().exitCodeList().entrySet().stream()
            .map(it -> "| %s | %s |\n".formatted(it.getKey(), it.getValue()))
            .collect(joining());
    return "\n## %s\n\n%s\n\n| Argument | Meaning |\n|---|---|\n%s%s"
        .formatted(
            command.qualifiedName(),
            String.join(" ", command.usageMessage().description()),
            arguments,
            statuses.isEmpty() ? "" : "\n| Exit | When |\n|---|---|\n" + statuses);
  }

  private static String spelling(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
        : argument.paramLabel();
  }
}
