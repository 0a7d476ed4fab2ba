package io.github.dmatck.profiles.transfer;

import io.github.dmatck.profiles.Specimens;
import io.github.dmatck.subject.JavaSubject;
import java.util.stream.Stream;

/** This package's subjects, for tests elsewhere. */
public final class TransferSpecimens {
  public static final Specimens ALL =
      new Specimens(
          CorrectDriversTest.drivers()
              .map(it -> JavaSubject.transfer(it.getName(), it.getPayload())),
          Stream.of(
                  TransferDefectsTest.defects(),
                  InterruptDefectsTest.defects(),
                  DeclaredDefectsTest.defects())
              .flatMap(all -> all));

  private TransferSpecimens() {}
}
