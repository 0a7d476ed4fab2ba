package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.ports.SerialPort;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDriver;
import io.github.dmatck.spi.SerialSubject;
import io.github.dmatck.subject.SerialFacts;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a serial scenario: has the subject open a driver, whose caller plays the rest. */
final class SerialPlayer {
  private static final int HERTZ = 125_000_000;
  private static final int FASTEST_UART = HERTZ / 16;
  private static final int FASTEST_I2C = 1_000_000;

  private final Bench bench;
  private final List<DeclaredDriver> drivers;
  private final SerialSubject subject;
  private @Nullable SerialCaller caller;

  SerialPlayer(Bench bench, List<DeclaredDriver> drivers) {
    this.bench = bench;
    this.drivers = drivers;
    subject = bench.boot(SerialSubject.class);
  }

  void play(List<Step> steps) {
    for (Step step : steps) {
      ((SerialStep) step).playOn(this);
      bench.checkRunning();
    }
    ifOpen(SerialCaller::conclude);
  }

  void ifOpen(Consumer<SerialCaller> step) {
    if (caller != null) {
      step.accept(caller);
    }
  }

  void open(SerialStep.Open step) {
    if (caller != null || step.driver() >= drivers.size()) {
      return;
    }
    DeclaredDriver driver = drivers.get(step.driver());
    int shortest = bench.schedule().shortestFrame();
    int bits =
        driver.isSpi() ? Byte.SIZE * driver.wordSize() : Byte.SIZE + (driver.isUart() ? 2 : 1);
    int rate =
        Math.min(
            Math.min(step.bitsPerSecond(), HERTZ / shortest * bits),
            driver.isSpi() ? HERTZ : driver.isUart() ? FASTEST_UART : FASTEST_I2C);
    SerialDeclaration declared = driver.declared();
    bench
        .monitor()
        .narrate(
            () -> "open " + declared.name() + " on " + declared.bus() + " at " + rate + " bit/s");
    SerialLender lender = new SerialLender(bench, driver);
    lender.attach();
    SerialDriver opened =
        bench.call(
            Action.OPEN.on(driver),
            20L * Bench.CALL_BUDGET,
            () -> subject.open(driver.index(), rate));
    bench.monitor().restartTimeline();
    caller =
        new SerialCaller(
            lender, driver.isI2c() ? i2cWire(driver, rate) : frameWire(driver, rate, bits), opened);
  }

  /**
   * Returns the rate of a clock with so many cycles in a tick, if the subject has set its clocks
   * up.
   */
  private long hertz(double period) {
    ClockTree clocks = bench.chip().clocks();
    return clocks.peripheralTicks().period() == 0 ? HERTZ : Math.round(clocks.hertz() / period);
  }

  private Wire i2cWire(DeclaredDriver driver, int rate) {
    int frame = bench.chip().i2c(driver.portNumber()).byteCycles();
    bench.publish(new SerialEvents.Opened(driver, rate, 9 * hertz(1) / frame));
    return new I2cWire(bench, driver, Math.max(frame, 9 * (HERTZ / rate)));
  }

  private Wire frameWire(DeclaredDriver driver, int rate, int bits) {
    int shortest = bench.schedule().shortestFrame();
    SerialPort port = driver.portOn(bench.chip());
    bench.publish(
        new SerialEvents.Opened(
            driver,
            rate,
            port.bitsPerSecond(hertz(bench.chip().clocks().peripheralTicks().period()))));
    if (port.frameCycles() > 1 && port.frameCycles() < shortest) {
      port.farEnd().setFramePeriod(shortest);
    }
    int frame = (int) Math.max(port.frameCycles(), (long) HERTZ * bits / rate);
    return new FrameWire(bench, driver, SerialFacts.of(subject).isBehindTrait(), frame);
  }
}
