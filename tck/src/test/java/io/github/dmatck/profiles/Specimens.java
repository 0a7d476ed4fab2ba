package io.github.dmatck.profiles;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.profiles.buffer.BufferSpecimens;
import io.github.dmatck.profiles.lease.LeaseSpecimens;
import io.github.dmatck.profiles.process.ProcessSpecimens;
import io.github.dmatck.profiles.serial.SerialSpecimens;
import io.github.dmatck.profiles.slice.SliceSpecimens;
import io.github.dmatck.profiles.stream.StreamSpecimens;
import io.github.dmatck.profiles.transfer.TransferSpecimens;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.stream.Stream;

/** The correct and the broken subjects of one profile's tests. */
public record Specimens(List<Subject> correct, List<Defect> broken) {
  public Specimens(Stream<Subject> correct, Stream<Defect> broken) {
    this(correct.toList(), broken.toList());
  }

  public static Specimens of(Profile profile) {
    return switch (profile) {
      case BUFFER -> BufferSpecimens.ALL;
      case SLICE -> SliceSpecimens.ALL;
      case LEASE -> LeaseSpecimens.ALL;
      case PROCESS -> ProcessSpecimens.ALL;
      case STREAM -> StreamSpecimens.ALL;
      case SERIAL -> SerialSpecimens.ALL;
      case TRANSFER -> TransferSpecimens.ALL;
      case STRUCTURE -> throw new IllegalArgumentException("it has no scenarios");
    };
  }
}
