package io.github.dmatck.engine;

import io.github.dmatck.monitor.Findings;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.properties.buffer.BufferProperties;
import io.github.dmatck.properties.lease.LeaseProperties;
import io.github.dmatck.properties.process.ProcessProperties;
import io.github.dmatck.properties.slice.SliceProperties;
import io.github.dmatck.properties.stream.StreamProperties;
import io.github.dmatck.properties.transfer.TransferProperties;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.subject.Subject;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Asks a subject, once for each profile, what it declares. */
final class Declarations {
  private final Subject subject;
  private final Watchdog watchdog;
  private final Map<Profile, Declared> known = new EnumMap<>(Profile.class);

  /** The profile's properties or, for a subject that crashed when asked, how it did. */
  record Declared(@Nullable PropertySet properties, @Nullable Violation crash) {}

  Declarations(Subject subject, Watchdog watchdog) {
    this.subject = subject;
    this.watchdog = watchdog;
  }

  synchronized Declared of(Profile profile) {
    return known.computeIfAbsent(profile, this::ask);
  }

  private Declared ask(Profile profile) {
    Bench bench = new Bench(subject);
    AtomicReference<PropertySet> properties = new AtomicReference<>();
    Runnable asking = () -> properties.set(propertiesOf(profile, bench));
    Findings findings;
    try {
      findings = watchdog.supervise(bench, () -> bench.run(Schedule.FASTEST, null, asking));
    } catch (Watchdog.Stuck stuck) {
      return new Declared(null, stuck.violation());
    }
    return properties.get() == null
        ? new Declared(null, findings.violations().get(0))
        : new Declared(properties.get(), null);
  }

  private static PropertySet propertiesOf(Profile profile, Bench bench) {
    return switch (profile) {
      case BUFFER -> new BufferProperties(bench);
      case SLICE -> new SliceProperties(bench);
      case LEASE -> new LeaseProperties(bench);
      case TRANSFER -> new TransferProperties(bench);
      case PROCESS -> new ProcessProperties(bench);
      case STREAM -> new StreamProperties(bench);
      case STRUCTURE -> throw new IllegalArgumentException("the structure profile has no adapter");
    };
  }
}
