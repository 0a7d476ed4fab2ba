package io.github.dmatck.cli;

import io.github.dmatck.certify.RunFiles;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.mutation.ScoreFiles;
import io.github.dmatck.output.OutputFolder;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Finds a command's output folder. */
final class Outputs {
  static final String OPTION = "--out";

  private Outputs() {}

  static OutputFolder at(Path folder, PrintWriter err) {
    return new OutputFolder(folder, OPTION, err::println);
  }

  /** Removes what a call would have replaced, had picocli not refused it. */
  static void clearAfterRefusal(CommandLine command, String[] words) {
    for (File folder : named(words)) {
      try {
        if (folder.isDirectory()
            && (command.getCommand() instanceof CertifyCommand
                || command.getCommand() instanceof RunCommand)) {
          RunFiles.clear(at(folder.toPath(), command.getErr()));
        } else if (folder.isDirectory() && command.getCommand() instanceof MutateCommand) {
          ScoreFiles.clear(at(folder.toPath(), command.getErr()));
        }
      } catch (UnusableInputException unwritable) {
        // The call has its one message already.
      }
    }
  }

  /** Picocli stops at the first mistake, which may come before the option. */
  private static List<File> named(String[] words) {
    List<File> folders = new ArrayList<>();
    for (int i = 0; i < words.length && !words[i].equals("--"); i++) {
      if (words[i].equals(OPTION) && i + 1 < words.length) {
        folders.add(new File(words[i + 1]));
      } else if (words[i].startsWith(OPTION + "=")) {
        folders.add(new File(words[i].substring(OPTION.length() + 1)));
      }
    }
    return folders.isEmpty() ? List.of(OutputFolder.DEFAULT.toFile()) : folders;
  }
}
