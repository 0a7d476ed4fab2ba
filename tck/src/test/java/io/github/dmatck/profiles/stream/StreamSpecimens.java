package io.github.dmatck.profiles.stream;

import io.github.dmatck.profiles.Conformer;
import io.github.dmatck.profiles.Specimens;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** This package's subjects, for tests elsewhere. */
public final class StreamSpecimens {
  public static final Specimens ALL =
      new Specimens(
          Stream.concat(
              CorrectStreamsTest.subjects().map(Named::getPayload),
              CopyingDefectsTest.correct().map(Conformer::subject)),
          Stream.concat(StreamDefectsTest.defects(), CopyingDefectsTest.defects()));

  private StreamSpecimens() {}
}
