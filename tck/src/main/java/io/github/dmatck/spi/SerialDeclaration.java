package io.github.dmatck.spi;

import io.github.dmatck.spi.SerialCall.Operation;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What one SPI, UART or I2C driver is like. Immutable.
 *
 * <p>Unless told otherwise, it writes, reads and flushes, and reports no errors. An SPI then also
 * has both transfers. An I2C has no flush, and its transfer is a write and then a read.
 */
public final class SerialDeclaration {
  /** The peripheral that it drives. */
  public enum Bus {
    SPI0,
    SPI1,
    UART0,
    UART1,
    I2C0,
    I2C1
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
    SETS_RATE,
    /** An SPI sends and takes the lowest bit of each word first. */
    LSB_FIRST,
    /** An SPI's words and frames have 16 bits. Lengths count those words. */
    WORDS_OF_16_BITS
  }

  /** The address of the kit's device on an I2C bus. */
  public static final int I2C_ADDRESS = 0x2A;

  private static final int GPIOS = 30;
  private static final int LONGEST_TIMEOUT = 10_000;

  private final String name;
  private final Bus bus;
  private final Calls calls;
  private final Set<Operation> operations;
  private final Set<Feature> features;
  private final OptionalInt select;
  private final int timeoutMillis;

  private SerialDeclaration(
      String name,
      Bus bus,
      Calls calls,
      Set<Operation> operations,
      Set<Feature> features,
      OptionalInt select,
      int timeoutMillis) {
    this.select = select;
    this.timeoutMillis = timeoutMillis;
    this.name = Objects.requireNonNull(name, "name");
    this.bus = Objects.requireNonNull(bus, "bus");
    this.calls = Objects.requireNonNull(calls, "calls");
    this.operations = Collections.unmodifiableSet(operations);
    this.features = Collections.unmodifiableSet(features);
    if (!operationsOf(bus).containsAll(operations)) {
      throw new IllegalArgumentException(
          bus == Bus.I2C0 || bus == Bus.I2C1
              ? "an I2C has only read, write and transfer"
              : "a UART has no transfer, only read, write and flush");
    }
    if (bus != Bus.SPI0
        && bus != Bus.SPI1
        && (select.isPresent()
            || features.contains(Feature.LSB_FIRST)
            || features.contains(Feature.WORDS_OF_16_BITS))) {
      throw new IllegalArgumentException(
          "only an SPI has a chip select, LSB first or 16-bit words");
    }
    if (Set.of(Operation.FLUSH).containsAll(operations)) {
      throw new IllegalArgumentException("a driver must be able to move words");
    }
  }

  /** Declares a driver, by the name that reports give it. */
  public static SerialDeclaration of(String name, Bus bus, Calls calls) {
    return new SerialDeclaration(
        name, bus, calls, operationsOf(bus), EnumSet.noneOf(Feature.class), OptionalInt.empty(), 0);
  }

  /** Declares the only operations that it has. */
  public SerialDeclaration only(Operation first, Operation... others) {
    return new SerialDeclaration(
        name, bus, calls, EnumSet.of(first, others), features, select, timeoutMillis);
  }

  /** Declares a feature. */
  public SerialDeclaration offering(Feature feature) {
    Set<Feature> all = EnumSet.of(feature);
    all.addAll(features);
    return new SerialDeclaration(name, bus, calls, operations, all, select, timeoutMillis);
  }

  /** Declares that each call selects the SPI's device by itself, by setting this GPIO low. */
  public SerialDeclaration selectingBy(int gpio) {
    if (gpio < 0 || gpio >= GPIOS) {
      throw new IllegalArgumentException("there is no GPIO " + gpio + ": they go from 0 to 29");
    }
    return new SerialDeclaration(
        name, bus, calls, operations, features, OptionalInt.of(gpio), timeoutMillis);
  }

  /** Declares that a call gives up by itself after so many milliseconds, of 1 to 10,000. */
  public SerialDeclaration timingOutAfter(int millis) {
    if (millis < 1 || millis > LONGEST_TIMEOUT) {
      throw new IllegalArgumentException("a timeout has 1 to 10,000 ms, not " + millis);
    }
    return new SerialDeclaration(name, bus, calls, operations, features, select, millis);
  }

  /** Returns the GPIO by which it selects its device, if it does. */
  public OptionalInt select() {
    return select;
  }

  /** Returns the milliseconds after which a call gives up, or 0 for never. */
  public int timeoutMillis() {
    return timeoutMillis;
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
    return switch (bus) {
      case SPI0, SPI1 -> EnumSet.allOf(Operation.class);
      case UART0, UART1 -> EnumSet.of(Operation.WRITE, Operation.READ, Operation.FLUSH);
      case I2C0, I2C1 -> EnumSet.of(Operation.WRITE, Operation.READ, Operation.TRANSFER);
    };
  }
}
