package io.github.dmatck.certify;

import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Spells the commands that show a finding again. */
public final class Commands {
  private Commands() {}

  public static String replay(Path savedCase, List<String> subject) {
    return spell(List.of("replay", word(savedCase)), subject);
  }

  /** Keeps a path from being taken for an option. */
  public static String word(Path file) {
    return file.toString().startsWith("-") ? "./" + file : file.toString();
  }

  static String search(Rule rule, Settings settings, List<String> subject) {
    List<String> words =
        new ArrayList<>(
            List.of("certify", "--rule", rule.id(), "--seed", Long.toString(settings.seed())));
    if (settings.tries() != Settings.DEFAULT_TRIES) {
      words.addAll(List.of("--tries", Integer.toString(settings.tries())));
    }
    return spell(words, subject);
  }

  private static String spell(List<String> words, List<String> subject) {
    Stream<String> all = Stream.concat(words.stream(), subject.stream());
    return "dma-tck " + String.join(" ", all.map(Commands::quoted).toList());
  }

  /** Makes one word of it for a POSIX shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./:=+,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
