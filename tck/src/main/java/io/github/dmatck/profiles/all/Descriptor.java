package io.github.dmatck.profiles.all;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.profiles.buffer.BufferRules;
import io.github.dmatck.profiles.buffer.BufferStep;
import io.github.dmatck.profiles.lease.LeaseRules;
import io.github.dmatck.profiles.lease.LeaseStep;
import io.github.dmatck.profiles.process.ProcessRules;
import io.github.dmatck.profiles.process.ProcessStep;
import io.github.dmatck.profiles.serial.SerialRules;
import io.github.dmatck.profiles.serial.SerialStep;
import io.github.dmatck.profiles.slice.SliceRules;
import io.github.dmatck.profiles.slice.SliceStep;
import io.github.dmatck.profiles.stream.RingStep;
import io.github.dmatck.profiles.stream.SampleStep;
import io.github.dmatck.profiles.stream.StreamRules;
import io.github.dmatck.profiles.stream.StreamStep;
import io.github.dmatck.profiles.transfer.TransferRules;
import io.github.dmatck.profiles.transfer.TransferStep;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.ProcessSubject;
import io.github.dmatck.spi.SerialSubject;
import io.github.dmatck.spi.SliceSubject;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferSubject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * All that the kit needs to know of a profile that has scenarios.
 *
 * @param spi what an adapter implements
 * @param rules asks the subject on a bench what it declares, and fits the rules to that
 * @param homes the classes that declare its steps. One that a single rule needs is beside that
 *     rule.
 */
public record Descriptor(
    Profile profile, Class<?> spi, Function<Bench, ProfileRules<?>> rules, List<Class<?>> homes) {
  /** One for each profile but {@code structure}. */
  public static final List<Descriptor> ALL =
      List.of(
          new Descriptor(
              Profile.BUFFER,
              BufferSubject.class,
              BufferRules::new,
              List.of(BufferStep.class, BufferRules.class)),
          new Descriptor(
              Profile.SLICE,
              SliceSubject.class,
              SliceRules::new,
              List.of(BufferStep.class, SliceStep.class, SliceRules.class)),
          new Descriptor(
              Profile.LEASE,
              LeaseSubject.class,
              LeaseRules::new,
              List.of(LeaseStep.class, LeaseRules.class)),
          new Descriptor(
              Profile.TRANSFER,
              TransferSubject.class,
              TransferRules::new,
              Stream.concat(Stream.of(TransferStep.class), TransferRules.BOOKS.stream()).toList()),
          new Descriptor(
              Profile.PROCESS,
              ProcessSubject.class,
              ProcessRules::new,
              List.of(ProcessStep.class, ProcessRules.class)),
          new Descriptor(
              Profile.STREAM,
              StreamSubject.class,
              StreamRules::new,
              List.of(StreamStep.class, StreamRules.class, RingStep.class, SampleStep.class)),
          new Descriptor(
              Profile.SERIAL, SerialSubject.class, SerialRules::new, List.of(SerialStep.class)));

  public static Optional<Descriptor> of(Profile profile) {
    return ALL.stream().filter(it -> it.profile == profile).findAny();
  }

  /**
   * Returns the records that a profile's scenarios are made of. Their names are a case's format.
   */
  public static List<Class<?>> stepsOf(Profile profile) {
    return of(profile).stream()
        .flatMap(it -> it.homes.stream())
        .flatMap(home -> Stream.of(home.getDeclaredClasses()))
        .filter(Step.class::isAssignableFrom)
        .sorted(Comparator.comparing(Class::getSimpleName))
        .toList();
  }
}
