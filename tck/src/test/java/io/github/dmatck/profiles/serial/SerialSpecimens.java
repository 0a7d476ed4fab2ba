package io.github.dmatck.profiles.serial;

import io.github.dmatck.profiles.Specimens;

/** This package's subjects, for tests elsewhere. */
public final class SerialSpecimens {
  public static final Specimens ALL =
      new Specimens(SerialDefectsTest.correct(), SerialDefectsTest.defects());

  private SerialSpecimens() {}
}
