package io.github.dmatck.output;

import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.report.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The folder that gets a run's files. It is locked for each change, not for the whole run. */
public final class OutputFolder {
  /** Where a run's files go unless the user says otherwise. */
  public static final Path DEFAULT = Path.of("target", "dma-tck");

  private final Path folder;
  private final String option;
  private final Consumer<String> err;

  /** Work that no other run may come between. */
  public interface Change {
    /** Does the work. */
    void apply(Contents contents) throws IOException;
  }

  /**
   * Names a folder, which need not exist.
   *
   * @param option what the user would name another one with
   * @param err takes a line for each wait, and for each file that is set aside
   */
  public OutputFolder(Path folder, String option, Consumer<String> err) {
    this.folder = folder;
    this.option = option;
    this.err = err;
  }

  /** Returns where a file goes. */
  public Path pathOf(OutputFile file) {
    return folder.resolve(file.name());
  }

  /** Returns where a file goes for one program of a batch. */
  public Path pathOf(String member, OutputFile file) {
    return folder.resolve(OutputFile.MEMBERS).resolve(member).resolve(file.name());
  }

  /** Makes the folder and changes it, or throws {@link UnusableInputException}. */
  public void change(Change change) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      new FolderLock(folder, this::notice)
          .during(() -> change.apply(new Contents(folder, this::notice)));
    } catch (IOException e) {
      throw new UnusableInputException(
          "cannot write to "
              + folder
              + ": "
              + cause(e)
              + ". Name another folder with "
              + option
              + ".",
          e);
    }
  }

  private void notice(String text) {
    err.accept("dma-tck: " + Text.plain(text));
  }

  /** The message of each of these is only a path. */
  private static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is not a folder";
    }
    return e instanceof NoSuchFileException
        ? "no file can be made there"
        : String.valueOf(e.getMessage());
  }
}
