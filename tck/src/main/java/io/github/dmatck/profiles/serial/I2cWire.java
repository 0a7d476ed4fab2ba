package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.FarEnd;
import io.github.dmatck.hardware.blocks.ports.I2c;
import io.github.dmatck.hardware.blocks.ports.I2cDevice;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDriver;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The device on an I2C bus. */
final class I2cWire extends Wire implements I2cDevice {
  private static final int NEVER = -1;

  private final I2c port;
  private final ByteArrayOutputStream got = new ByteArrayOutputStream();

  /** How many bytes it has given, in all and before the latest call. */
  private int given;

  private int givenBefore;

  private int allowance = FarEnd.UNLIMITED;
  private int owed;

  /** How many more addresses and bytes it acknowledges, or {@link #NEVER} for no end to that. */
  private int acknowledges = NEVER;

  private @Nullable Moment refusal;
  private boolean isOpen;
  private @Nullable Exchange latest;

  I2cWire(Bench bench, DeclaredDriver driver, int frame) {
    super(bench, driver, frame);
    port = bench.chip().i2c(driver.portNumber());
    port.plugIn(SerialDeclaration.I2C_ADDRESS, this);
  }

  /** Has it refuse the next call's address, or for 1 and more that byte. */
  void refuse(int index) {
    acknowledges = index;
  }

  @Override
  public boolean start(boolean reads) {
    isOpen = true;
    if (latest != null) {
      latest.clocked = true;
    }
    return acknowledge(() -> "START, to " + (reads ? "read" : "write"));
  }

  @Override
  public boolean write(int value) {
    got.write(value);
    spend();
    return acknowledge(() -> "out " + Words.hex(value));
  }

  @Override
  public int read() {
    int word = Incoming.word(given++);
    monitor.noteOnWire(() -> "in " + Words.hex(word));
    spend();
    return word;
  }

  @Override
  public void stop() {
    isOpen = false;
    monitor.noteOnWire(() -> "STOP");
  }

  @Override
  byte[] begin(Exchange call) {
    if (latest != null && latest.givenUp) {
      rest();
    }
    latest = call;
    got.reset();
    givenBefore = given;
    refusal = null;
    owed = call.toSend.length + call.toReceive;
    return wordsFrom(given, call.toReceive);
  }

  @Override
  int owed() {
    return owed;
  }

  @Override
  void allow(int frames) {
    allowance = frames;
    port.setClockHeld(frames == 0);
  }

  @Override
  void conclude(Exchange last) {
    rest();
    bench.checkRunning();
  }

  @Override
  void judge(Exchange call, int result, byte[] received, Moment returned) {
    boolean failed = result == SerialDriver.ERROR;
    boolean wasOver =
        !isOpen && (failed || got.size() + given - givenBefore >= owed || refusal != null);
    int bytesBefore = got.size() + given;
    if (call.givenUp) {
      return;
    }
    rest();
    acknowledges = NEVER;
    boolean wentOn = got.size() + given > bytesBefore;
    if (!wasOver && (wentOn || isOpen || refusal != null)) {
      bench.publish(
          new Unfinished(
              call,
              call.name() + (isOpen ? " never sent a STOP" : " ended before its STOP"),
              returned.shows("the bus is still in use"),
              monitor.now().shows("and is until now")));
    } else if (refusal != null && !failed) {
      bench.publish(
          new Unfinished(
              call,
              call.name() + " reported success in spite of a NACK",
              refusal.shows("a NACK"),
              returned.shows("with no error")));
    } else if (refusal == null) {
      audit(call, failed, received)
          .ifPresent(how -> bench.publish(new Wrong(call, call.name() + " " + how, returned)));
    }
    bench.checkRunning();
  }

  private Optional<String> audit(Exchange call, boolean failed, byte[] received) {
    byte[] sent = got.toByteArray();
    int wrong = Arrays.mismatch(sent, call.toSend);
    int misread = Arrays.mismatch(received, wordsFrom(givenBefore, call.toReceive));
    if (failed) {
      return Optional.of("reported an error, although nothing was wrong");
    } else if (bench.pins().isPresent() && !driver.leavesPinsToCaller() && !port.isOnPins()) {
      return Optional.of("had no pin for SDA or for SCL, so its bytes never crossed the wire");
    } else if (sent.length != call.toSend.length || given - givenBefore != call.toReceive) {
      return Optional.of(
          "sent %s and asked for %s, not %s and %s"
              .formatted(
                  Words.amount(sent.length, 1),
                  given - givenBefore,
                  call.toSend.length,
                  call.toReceive));
    } else if (wrong >= 0) {
      return Optional.of(
          "sent %s as its byte %s, not %s"
              .formatted(
                  Words.hex(sent[wrong] & 0xFF), wrong, Words.hex(call.toSend[wrong] & 0xFF)));
    }
    return misread < 0
        ? Optional.empty()
        : Optional.of(
            "gave %s as its byte %s, not %s"
                .formatted(
                    Words.hex(received[misread] & 0xFF),
                    misread,
                    Words.hex(Incoming.word(givenBefore + misread))));
  }

  private boolean acknowledge(Supplier<String> what) {
    boolean refuses = acknowledges == 0;
    acknowledges = Math.max(NEVER, acknowledges - 1);
    Moment moment = monitor.noteOnWire(() -> what.get() + (refuses ? ": NACK" : ""));
    if (refuses && latest != null) {
      refusal = moment;
      latest.metNack = true;
    }
    return !refuses;
  }

  private void spend() {
    if (allowance != FarEnd.UNLIMITED && allowance > 0 && --allowance == 0) {
      port.setClockHeld(true);
    }
  }
}
