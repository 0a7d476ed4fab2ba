package io.github.dmatck.stored;

import io.github.dmatck.properties.buffer.BufferRules;
import io.github.dmatck.properties.buffer.BufferStep;
import io.github.dmatck.properties.lease.LeaseRules;
import io.github.dmatck.properties.lease.LeaseStep;
import io.github.dmatck.properties.process.ProcessRules;
import io.github.dmatck.properties.process.ProcessStep;
import io.github.dmatck.properties.serial.SerialStep;
import io.github.dmatck.properties.slice.SliceRules;
import io.github.dmatck.properties.slice.SliceStep;
import io.github.dmatck.properties.stream.RingStep;
import io.github.dmatck.properties.stream.StreamRules;
import io.github.dmatck.properties.stream.StreamStep;
import io.github.dmatck.properties.transfer.TransferRules;
import io.github.dmatck.properties.transfer.TransferStep;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.scenario.Step;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The records that a profile's scenarios are made of. Their names are the format of a case. */
final class StepKinds {
  private StepKinds() {}

  static List<Class<?>> of(Profile profile) {
    return homesOf(profile).stream()
        .flatMap(home -> Stream.of(home.getDeclaredClasses()))
        .filter(Step.class::isAssignableFrom)
        .sorted(Comparator.comparing(Class::getSimpleName))
        .toList();
  }

  /** A step that only one rule needs is declared beside that rule's definition. */
  private static List<Class<?>> homesOf(Profile profile) {
    return switch (profile) {
      case BUFFER -> List.of(BufferStep.class, BufferRules.class);
      case SLICE -> List.of(BufferStep.class, SliceStep.class, SliceRules.class);
      case LEASE -> List.of(LeaseStep.class, LeaseRules.class);
      case TRANSFER ->
          Stream.concat(Stream.of(TransferStep.class), TransferRules.BOOKS.stream()).toList();
      case PROCESS -> List.of(ProcessStep.class, ProcessRules.class);
      case STREAM -> List.of(StreamStep.class, StreamRules.class, RingStep.class);
      case SERIAL -> List.of(SerialStep.class);
      case STRUCTURE -> List.of();
    };
  }
}
