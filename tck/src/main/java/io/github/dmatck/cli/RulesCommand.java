package io.github.dmatck.cli;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.report.ConsoleCatalogue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the catalogue, or one entry of it in full. */
@Command(name = "rules", description = "List the rules, or explain one.")
final class RulesCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "0..1",
      paramLabel = "ID",
      description = "Show this rule, such as XFER-7, with its reason, source and usual cure.")
  @Nullable String id;

  @Override
  public void run() {
    ConsoleCatalogue console = new ConsoleCatalogue(spec.commandLine().getOut());
    if (id == null) {
      console.list();
    } else {
      explain(id, console);
    }
  }

  private static void explain(String id, ConsoleCatalogue console) {
    Duty.byId(id)
        .ifPresentOrElse(
            console::explain,
            () ->
                console.explain(Rule.byId(id).orElseThrow(() -> RuleOptions.unknown("rule", id))));
  }
}
