package io.github.dmatck.profiles.serial;

import io.github.dmatck.profiles.Conformer;
import io.github.dmatck.profiles.Specimens;
import java.util.stream.Stream;

/** This package's subjects, for tests elsewhere. */
public final class SerialSpecimens {
  public static final Specimens ALL =
      new Specimens(
          Stream.concat(
              SerialDefectsTest.correct(), DeclaredDriversTest.correct().map(Conformer::subject)),
          Stream.concat(SerialDefectsTest.defects(), DeclaredDriversTest.defects()));

  private SerialSpecimens() {}
}
