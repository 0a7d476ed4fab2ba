package io.github.dmatck.properties;

import io.github.dmatck.properties.buffer.BufferSpecimens;
import io.github.dmatck.properties.lease.LeaseSpecimens;
import io.github.dmatck.properties.process.ProcessSpecimens;
import io.github.dmatck.properties.serial.SerialSpecimens;
import io.github.dmatck.properties.slice.SliceSpecimens;
import io.github.dmatck.properties.stream.StreamSpecimens;
import io.github.dmatck.properties.transfer.TransferSpecimens;
import io.github.dmatck.rules.Profile;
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
