package io.github.dmatck.spi;

import io.github.dmatck.spi.SerialCall.Operation;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * What one SPI or UART driver is like. Immutable.
 *
 * <p>Unless told otherwise, it writes, reads and flushes, and reports no errors. An SPI then also
 * has both transfers.
 */
public final class SerialDeclaration {
  /** The peripheral that it drives. */
  public enum Bus {
    SPI0,
    SPI1,
    UART0,
    UART1
  }

  /** How a call ends. */
  public enum Calls {
    /** By returning. */
    BLOCK,
    /** By a callback. */
    CALL_BACK,
    /** By a callback, or by an abort. */
    CALL_BACK_OR_ABORT,
    /** It is a future, which may be dropped at any poll. */
    FUTURES
  }

  /** What only some drivers do. */
  public enum Feature {
    /** A UART's read reports an overrun, a break, and a parity or framing error. */
    ERROR_REPORTS,
    /** A UART's read takes only the words that come once it has started the DMA. */
    READS_FROM_NOW,
    /** An SPI's transfer has one length for both buffers. */
    ONE_LENGTH,
    /** It sets the rate asked for, at 125 MHz: a UART to 3%, an SPI to that or at least half. */
    SETS_RATE
  }

  private final String name;
  private final Bus bus;
  private final Calls calls;
  private final Set<Operation> operations;
  private final Set<Feature> features;

  private SerialDeclaration(
      String name, Bus bus, Calls calls, Set<Operation> operations, Set<Feature> features) {
    this.name = Objects.requireNonNull(name, "name");
    this.bus = Objects.requireNonNull(bus, "bus");
    this.calls = Objects.requireNonNull(calls, "calls");
    this.operations = Collections.unmodifiableSet(operations);
    this.features = Collections.unmodifiableSet(features);
    if (!operationsOf(bus).containsAll(operations)) {
      throw new IllegalArgumentException("a UART has no transfer, only read, write and flush");
    }
    if (Set.of(Operation.FLUSH).containsAll(operations)) {
      throw new IllegalArgumentException("a driver must be able to move words");
    }
  }

  /** Declares a driver, by the name that reports give it. */
  public static SerialDeclaration of(String name, Bus bus, Calls calls) {
    return new SerialDeclaration(
        name, bus, calls, operationsOf(bus), EnumSet.noneOf(Feature.class));
  }

  /** Declares the only operations that it has. */
  public SerialDeclaration only(Operation first, Operation... others) {
    return new SerialDeclaration(name, bus, calls, EnumSet.of(first, others), features);
  }

  /** Declares a feature. */
  public SerialDeclaration offering(Feature feature) {
    Set<Feature> all = EnumSet.of(feature);
    all.addAll(features);
    return new SerialDeclaration(name, bus, calls, operations, all);
  }

  /** Returns what reports call it. */
  public String name() {
    return name;
  }

  /** Returns the peripheral. */
  public Bus bus() {
    return bus;
  }

  /** Returns how its calls end. */
  public Calls calls() {
    return calls;
  }

  /** Returns what it can be asked to do. */
  public Set<Operation> operations() {
    return operations;
  }

  /** Returns what it offers besides. */
  public Set<Feature> features() {
    return features;
  }

  private static Set<Operation> operationsOf(Bus bus) {
    return bus == Bus.SPI0 || bus == Bus.SPI1
        ? EnumSet.allOf(Operation.class)
        : EnumSet.of(Operation.WRITE, Operation.READ, Operation.FLUSH);
  }
}
