package io.github.dmatck.stored;

import io.github.dmatck.input.UnusableInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Makes a path of what a user typed. */
public final class UserPath {
  private UserPath() {}

  /** Throws {@link UnusableInputException} for a name that Java cannot pass to the system. */
  public static Path of(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new UnusableInputException(
          ("Java cannot use the path " + name + ": " + e.getReason() + ".")
              + " If it is not ASCII, set LC_ALL to a UTF-8 locale that 'locale -a' lists.",
          e);
    }
  }
}
