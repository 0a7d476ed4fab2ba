package io.github.dmatck.profiles.process;

import io.github.dmatck.profiles.Specimens;
import java.util.stream.Stream;

/** This package's subjects, for tests elsewhere. */
public final class ProcessSpecimens {
  public static final Specimens ALL =
      new Specimens(
          Stream.of(PlainBuffers.subject("plain", PlainBuffers::new)),
          ProcessDefectsTest.defects());

  private ProcessSpecimens() {}
}
