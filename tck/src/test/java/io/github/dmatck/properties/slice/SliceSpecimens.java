package io.github.dmatck.properties.slice;

import io.github.dmatck.properties.Specimens;
import java.util.stream.Stream;

/** This package's subjects, for tests elsewhere. */
public final class SliceSpecimens {
  public static final Specimens ALL =
      new Specimens(
          Stream.of(PlainSlice.subject("plain", PlainSlice.EVERYTHING, PlainSlice::new)),
          SliceDefectsTest.defects());

  private SliceSpecimens() {}
}
