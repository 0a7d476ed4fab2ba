package io.github.dmatck.properties.stream;

import io.github.dmatck.properties.Specimens;
import org.junit.jupiter.api.Named;

/** This package's subjects, for tests elsewhere. */
public final class StreamSpecimens {
  public static final Specimens ALL =
      new Specimens(
          CorrectStreamsTest.subjects().map(Named::getPayload), StreamDefectsTest.defects());

  private StreamSpecimens() {}
}
