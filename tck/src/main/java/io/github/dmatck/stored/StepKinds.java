package io.github.dmatck.stored;

import io.github.dmatck.properties.buffer.BufferStep;
import io.github.dmatck.properties.lease.LeaseStep;
import io.github.dmatck.properties.process.ProcessStep;
import io.github.dmatck.properties.slice.SliceStep;
import io.github.dmatck.properties.stream.StreamStep;
import io.github.dmatck.properties.transfer.TransferStep;
import io.github.dmatck.rules.Profile;
import java.util.List;
import java.util.stream.Stream;

/** The records that a profile's scenarios are made of. Their names are the format of a case. */
final class StepKinds {
  private StepKinds() {}

  static List<Class<?>> of(Profile profile) {
    Stream<Class<?>> families =
        switch (profile) {
          case BUFFER -> Stream.of(BufferStep.class);
          case SLICE -> Stream.of(BufferStep.class, SliceStep.class);
          case LEASE -> Stream.of(LeaseStep.class);
          case TRANSFER -> Stream.of(TransferStep.class);
          case PROCESS -> Stream.of(ProcessStep.class);
          case STREAM -> Stream.of(StreamStep.class);
          case STRUCTURE -> Stream.of();
        };
    return families.flatMap(family -> Stream.of(family.getPermittedSubclasses())).toList();
  }
}
