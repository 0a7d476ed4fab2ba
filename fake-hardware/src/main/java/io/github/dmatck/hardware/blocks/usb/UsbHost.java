package io.github.dmatck.hardware.blocks.usb;

import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.sim.Clock;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.function.IntConsumer;

/**
 * A host that configures any device, and is a terminal at its first serial port (H95). It waits as
 * long as the device takes, and is much quicker than a real one, so that little early output is
 * lost.
 */
public final class UsbHost {
  private static final long PAUSE_NANOS = 1_000_000;
  private static final int PACKET_CYCLES = 64;
  private static final int IN = 0x80;
  private static final byte[] NOTHING = {};

  /** 115,200 baud, with eight bits and no parity. */
  private static final byte[] LINE_CODING = {0, (byte) 0xC2, 1, 0, 0, 0, 8};

  private static final int DTR_AND_RTS = 3;

  /**
   * What it does next, in order. Those from ADDRESS on are requests, with their first two bytes.
   */
  private enum Stage {
    DETACHED(0),
    RESET(0),
    ADDRESS(0x0500),
    DEVICE(0x0680),
    LENGTH(0x0680),
    CONFIGURATION(0x0680),
    CONFIGURE(0x0900),
    CODING(0x2021),
    OPEN(0x2221),
    DONE(0);

    private final int request;

    Stage(int request) {
      this.request = request;
    }
  }

  private enum Phase {
    SETUP,
    DATA,
    STATUS
  }

  private final UsbController device;
  private final Clock clock;
  private final ClockTree clocks;
  private final Clock.Alarm wakeUp;
  private IntConsumer terminal = text -> {};
  private Runnable opened = () -> {};
  private Stage stage = Stage.DETACHED;
  private Phase phase = Phase.SETUP;
  private long pausesUntil;

  // The data of the present request: what has come, and how much may.
  private byte[] answer = NOTHING;
  private int wanted;

  private int firstPacketSize;
  private Configuration configuration = Configuration.NONE;
  private byte[] untyped = NOTHING;
  private int typed;

  /** Plugs the cable in. */
  public UsbHost(UsbController device, Clock clock, ClockTree clocks) {
    this.device = device;
    this.clock = clock;
    this.clocks = clocks;
    wakeUp = clock.newAlarm(this::run);
    device.plugIn(this::stir);
  }

  /** Hands over each byte that comes from the serial port. */
  public void printTo(IntConsumer bytes) {
    terminal = bytes;
  }

  /** Runs {@code opened} as that port opens. */
  public void onOpen(Runnable opened) {
    this.opened = opened;
  }

  /** Types at the serial port once it is open, no faster than the program reads. */
  public void type(byte[] input) {
    untyped = input;
    typed = 0;
    stir();
  }

  /** Tells whether the device is being configured, or has an interface that somebody could use. */
  public boolean isAttached() {
    return stage != Stage.DETACHED;
  }

  /** Tells whether the terminal has a serial port. */
  public boolean isOpen() {
    return stage == Stage.DONE && configuration.hasPort();
  }

  /** Tells whether the device has other interfaces, which are left idle. */
  public boolean leavesIdle() {
    return stage != Stage.DONE ? isAttached() : configuration.hasOthers();
  }

  private void stir() {
    if (stage != Stage.DETACHED || device.isAttached()) {
      wakeUp.ringBy(Math.max(pausesUntil, clock.now() + PACKET_CYCLES));
    }
  }

  private void run() {
    if (!device.isAttached()) {
      stage = Stage.DETACHED;
    } else if (clock.now() < pausesUntil || step()) {
      stir();
    }
  }

  /** Tells whether anything has moved. */
  private boolean step() {
    if (stage == Stage.DONE) {
      return configuration.hasPort() && serve();
    } else if (stage == Stage.RESET) {
      device.resetBus();
      configuration = Configuration.NONE;
      firstPacketSize = 8;
    } else if (stage != Stage.DETACHED) {
      return !device.isResetUnseen() && request();
    }
    return goOn();
  }

  private boolean request() {
    boolean reads = (stage.request & IN) != 0;
    if (phase == Phase.SETUP) {
      setUp();
      phase = wanted > 0 ? Phase.DATA : Phase.STATUS;
      return true;
    }
    int endpoint = reads == (phase == Phase.DATA) ? IN : 0;
    if (device.isStalled(endpoint)) {
      return goOn();
    }
    byte[] packet = device.move(endpoint, phase == Phase.DATA && !reads ? LINE_CODING : NOTHING);
    if (packet == null) {
      return false;
    } else if (phase == Phase.STATUS) {
      return goOn();
    }
    answer = ByteBuffer.allocate(answer.length + packet.length).put(answer).put(packet).array();
    if (stage == Stage.DEVICE && answer.length > 7) {
      firstPacketSize = Math.max(8, Math.min(UsbController.PACKET, answer[7] & 0xFF));
    }
    phase = answer.length >= wanted || packet.length < firstPacketSize ? Phase.STATUS : Phase.DATA;
    return true;
  }

  private void setUp() {
    wanted =
        switch (stage) {
          case DEVICE -> 18;
          case LENGTH -> 9;
          case CONFIGURATION ->
              answer.length < 4 ? 9 : (answer[2] & 0xFF) | (answer[3] & 0xFF) << 8;
          case CODING -> LINE_CODING.length;
          default -> 0;
        };
    int value =
        switch (stage) {
          case ADDRESS -> 1;
          case DEVICE -> 0x100;
          case LENGTH, CONFIGURATION -> 0x200;
          case CONFIGURE -> configuration.value();
          case OPEN -> DTR_AND_RTS;
          default -> 0;
        };
    answer = NOTHING;
    device.setUp(
        stage.request,
        value,
        stage.compareTo(Stage.CODING) >= 0 ? configuration.portInterface() : 0,
        wanted);
  }

  private boolean goOn() {
    configuration = stage == Stage.CONFIGURATION ? Configuration.parse(answer) : configuration;
    stage =
        stage == Stage.CONFIGURE && !configuration.hasPort()
            ? Stage.DONE
            : EnumSet.range(stage, Stage.DONE).stream().skip(1).findFirst().orElseThrow();
    phase = Phase.SETUP;
    pausesUntil = clocks.cycleAt(clocks.nanos() + PAUSE_NANOS);
    if (isOpen()) {
      opened.run();
    }
    return true;
  }

  private boolean serve() {
    byte[] printed = device.move(configuration.in(), NOTHING);
    for (int i = 0; printed != null && i < printed.length; i++) {
      terminal.accept(printed[i] & 0xFF);
    }
    // A full packet would leave a longer transfer of the device's unfinished.
    int end = Math.min(untyped.length, typed + configuration.outSize() - 1);
    boolean types =
        end > typed
            && device.move(configuration.out(), Arrays.copyOfRange(untyped, typed, end)) != null;
    typed = types ? end : typed;
    boolean notifies =
        configuration.notices() != 0 && device.move(configuration.notices(), NOTHING) != null;
    return printed != null || types || notifies;
  }
}
