package io.github.dmatck.profiles.slice;

import io.github.dmatck.profiles.Specimens;
import java.util.stream.Stream;

/** This package's subjects, for tests elsewhere. */
public final class SliceSpecimens {
  public static final Specimens ALL =
      new Specimens(
          Stream.of(PlainSlice.subject("plain", PlainSlice.EVERYTHING, PlainSlice::new)),
          SliceDefectsTest.defects());

  private SliceSpecimens() {}
}
