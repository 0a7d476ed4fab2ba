package io.github.dmatck.run;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.result.RuleResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells the command that shows a finding again. */
final class Commands {
  private Commands() {}

  /** Replays the saved case if there will be one in {@code out}, or else repeats the search. */
  static String toShow(
      RuleResult result, Settings settings, @Nullable Path out, List<String> subject) {
    String id = result.rule().id();
    List<String> words = new ArrayList<>(List.of("dma-tck"));
    if (out != null && Run.caseOf(result).isPresent()) {
      words.addAll(List.of("replay", out.resolve("cases").resolve(id + ".json").toString()));
    } else {
      words.addAll(List.of("certify", "--rule", id, "--seed", Long.toString(settings.seed())));
      if (settings.tries() != Settings.DEFAULT_TRIES) {
        words.addAll(List.of("--tries", Integer.toString(settings.tries())));
      }
    }
    words.addAll(subject);
    return String.join(" ", words.stream().map(Commands::quoted).toList());
  }

  /** Makes one word of it for a POSIX shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./:=+,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
