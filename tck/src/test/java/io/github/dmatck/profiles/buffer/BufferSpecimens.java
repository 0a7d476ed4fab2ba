package io.github.dmatck.profiles.buffer;

import io.github.dmatck.profiles.Specimens;
import java.util.stream.Stream;

/** This package's subjects, for tests elsewhere. */
public final class BufferSpecimens {
  public static final Specimens ALL =
      new Specimens(
          Stream.of(
              PlainBuffer.subject(
                  "plain",
                  board -> new PlainBuffer.Hal(board, PlainBuffer.EVERYTHING, PlainBuffer::new))),
          BufferDefectsTest.defects());

  private BufferSpecimens() {}
}
