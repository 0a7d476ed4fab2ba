package io.github.dmatck.profiles.stream;

import io.github.dmatck.profiles.Specimens;
import org.junit.jupiter.api.Named;

/** This package's subjects, for tests elsewhere. */
public final class StreamSpecimens {
  public static final Specimens ALL =
      new Specimens(
          CorrectStreamsTest.subjects().map(Named::getPayload), StreamDefectsTest.defects());

  private StreamSpecimens() {}
}
