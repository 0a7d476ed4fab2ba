package io.github.dmatck.subject;

import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;

/** One class of a Java subject, and where its bytecode is. */
public record ClassFile(Class<?> type, URL location) {
  byte[] bytes() {
    try (InputStream in = location.openStream()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  UnusableInputException unreadable(IOException cause) {
    return new UnusableInputException(
        "cannot read " + type.getName() + ": " + cause.getMessage(), cause);
  }
}
