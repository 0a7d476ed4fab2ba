package io.github.dmatck.properties.serial;

import io.github.dmatck.properties.Specimens;

/** This package's subjects, for tests elsewhere. */
public final class SerialSpecimens {
  public static final Specimens ALL =
      new Specimens(SerialDefectsTest.correct(), SerialDefectsTest.defects());

  private SerialSpecimens() {}
}
