package io.github.dmatck.profiles.lease;

import io.github.dmatck.profiles.Specimens;
import org.junit.jupiter.api.Named;

/** This package's subjects, for tests elsewhere. */
public final class LeaseSpecimens {
  public static final Specimens ALL =
      new Specimens(
          CorrectLeasesTest.subjects().map(Named::getPayload), LeaseDefectsTest.defects());

  private LeaseSpecimens() {}
}
