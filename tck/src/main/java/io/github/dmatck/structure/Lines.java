package io.github.dmatck.structure;

import com.tngtech.archunit.core.domain.JavaAccess;
import java.util.stream.Stream;

/** ArchUnit does not follow values, so a line of source is all that ties two accesses together. */
final class Lines {
  private Lines() {}

  /** Returns what the same method does on the same line, the access itself included. */
  static Stream<JavaAccess<?>> beside(JavaAccess<?> access) {
    return access.getOrigin().getAccessesFromSelf().stream()
        .filter(other -> other.getLineNumber() == access.getLineNumber());
  }
}
