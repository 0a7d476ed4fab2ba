package io.github.dmatck.report;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import java.io.PrintWriter;

/** Prints the catalogue of rules for a terminal. */
public final class ConsoleCatalogue {
  private static final int ID_WIDTH = 10;
  private static final int LABEL_WIDTH = 9;

  private final PrintWriter out;

  /** Prints to this writer. */
  public ConsoleCatalogue(PrintWriter out) {
    this.out = out;
  }

  /** Prints a line for each rule, by profile, and then for each duty. */
  public void list() {
    for (Profile profile : Profile.values()) {
      out.println(profile.label());
      for (Rule rule : profile.rules()) {
        entry(rule.id(), rule.title() + (rule.level() == Level.SHOULD ? " (SHOULD)" : ""));
      }
      out.println();
    }
    out.println("the caller's duties, which are not part of a verdict");
    for (Duty duty : Duty.values()) {
      entry(duty.id(), duty.title());
    }
    out.println();
    out.println("'dma-tck rules ID' explains one.");
  }

  /** Prints all that the catalogue says of a rule. */
  public void explain(Rule rule) {
    heading(rule.id(), rule.title(), rule.statement());
    field("Profile", rule.profile().label());
    field("Level", rule.level().name());
    field("Reason", rule.reason());
    field("Source", rule.source());
    field("Cure", rule.cure());
  }

  /** Prints all that the catalogue says of a duty. */
  public void explain(Duty duty) {
    heading(duty.id(), duty.title(), duty.statement());
    out.println("  This binds code that uses buffers, and is not part of a verdict.");
  }

  private void entry(String id, String title) {
    out.println("  " + Text.pad(id, ID_WIDTH) + title);
  }

  private void heading(String id, String title, String statement) {
    out.println(id + "  " + title);
    out.println();
    Text.wrap("  ", statement).forEach(out::println);
    out.println();
  }

  private void field(String label, String text) {
    Text.wrap("  " + Text.pad(label, LABEL_WIDTH), text).forEach(out::println);
  }
}
