package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.Revision;
import java.util.Arrays;
import java.util.Objects;

/**
 * The levels on the GPIOs, from their functions through the overrides and pads to the wires, and
 * back. A set of pins is an long with a bit for each.
 */
public final class Pins {

  // The values of FUNCSEL.
  public static final int SPI = 1;
  public static final int UART = 2;
  public static final int PWM = 4;
  public static final int SIO = 5;
  public static final int PIO0 = 6;

  /** The RP2350's function that makes a UART's CTS and RTS pins its TX and RX. */
  public static final int UART_AUX = 11;

  private static final int FUNCTIONS = 32;

  private final Revision revision;
  private final long all;

  private final long[] selected = new long[FUNCTIONS];
  private final long[] functionLevels = new long[FUNCTIONS];
  private final long[] functionEnables = new long[FUNCTIONS];
  private final Overrides outputOverride = new Overrides();
  private final Overrides enableOverride = new Overrides();
  private final Overrides inputOverride = new Overrides();
  private final Overrides irqOverride = new Overrides();
  private Runnable[] listeners = {};
  private Runnable[] routeListeners = {};
  private long pulsed;

  /** The sets of pins that wires join. */
  private long[] nets = {};

  private long outputs;
  private long enables;
  private long outputDisabled;
  private long inputEnabled;
  private long pullUps;
  private long pullDowns;
  private long floating;
  private long undriven;
  private long isolated;
  private long pads;
  private long levels;
  private long listened;

  /** One two-bit field of every pin: pass, invert, force low or force high. */
  private static final class Overrides {
    private long forced;
    private long flipped;

    void set(int gpio, int field) {
      forced = with(forced, gpio, field >> 1);
      flipped = with(flipped, gpio, field);
    }

    long apply(long bits) {
      return (bits & ~forced) ^ flipped;
    }
  }

  /** Makes a chip's pins, in their reset state. */
  public Pins(Revision revision) {
    this.revision = revision;
    all = (1L << count()) - 1;
    inputEnabled = all;
    pullDowns = all;
    undriven = all;
  }

  /** Returns how many there are. An RP2350 is taken to be in its larger package. */
  public int count() {
    return revision.pick(30, 48);
  }

  /**
   * Tells whether a pad is cut off from its functions, as the RP2350's are until they are set up.
   */
  boolean isIsolated(int gpio) {
    return (isolated >> gpio & 1) != 0;
  }

  /** Sets all that the peripheral behind a value of FUNCSEL drives, selected or not. */
  public void drive(int function, long levels, long enables) {
    long changed = (functionLevels[function] ^ levels) | (functionEnables[function] ^ enables);
    functionLevels[function] = levels;
    functionEnables[function] = enables;
    long own = selected[function];
    if ((changed & own) != 0) {
      outputs = (outputs & ~own) | (levels & own);
      this.enables = (this.enables & ~own) | (enables & own);
      settle();
    }
  }

  /** Says that a driver has skipped a rise and a fall on these pins, which nobody listens to. */
  public void pulse(int function, long pins) {
    pulsed |= pins & awaitingPulse(function) & ~undriven & inputEnabled & ~outputOverride.forced;
  }

  /** Returns the pins of a function on which a {@link #pulse} would be news. */
  long awaitingPulse(int function) {
    return selected[function] & ~listened & ~pulsed;
  }

  /** Returns the pins that had a {@link #pulse} since the last call. */
  long takePulses() {
    long taken = pulsed & ~irqOverride.forced;
    pulsed = 0;
    return taken;
  }

  /** Returns what the peripherals and GPIO_IN read. */
  public long levels() {
    return levels;
  }

  /** Returns the levels on the pads themselves, whatever their input enables and overrides. */
  public long pads() {
    return pads;
  }

  /** Returns the pads that nothing drives or pulls one way. They keep their last level. */
  public long floating() {
    return floating;
  }

  /** Returns the pads that the chip does not drive, by itself or over a wire. */
  public long undriven() {
    return undriven;
  }

  /** Runs {@code listener} after each change of the {@link #levels}. It may itself drive pins. */
  public void onChange(Runnable listener) {
    listeners = append(listeners, listener);
  }

  /** Joins two pins, as a jumper does: either may drive the other. */
  public void wire(int one, int other) {
    long net = net(Objects.checkIndex(one, count())) | net(Objects.checkIndex(other, count()));
    long[] apart = Arrays.stream(nets).filter(pins -> (pins & net) == 0).toArray();
    nets = Arrays.copyOf(apart, apart.length + 1);
    nets[apart.length] = net;
    listened |= net;
    rerouted();
  }

  /** Returns the pins that have this value in FUNCSEL. */
  public long selecting(int function) {
    return selected[function];
  }

  /** Says that somebody watches these pins from now on. */
  public void listen(long pins) {
    if ((pins & all & ~listened) != 0) {
      // The drivers first catch up on the edges that they have skipped.
      rerouted();
      listened |= pins & all;
      rerouted();
    }
  }

  /** Returns the pins that are wired or watched. A driver may skip the edges of the others. */
  public long listened() {
    return listened;
  }

  /** Returns the other pins that wires join to any of these. */
  public long wiredTo(long pins) {
    long joined = 0;
    for (long net : nets) {
      joined |= (net & pins) != 0 ? net : 0;
    }
    return joined & ~pins;
  }

  /** Runs {@code listener} after each change of a wire, a pin's settings or its listeners. */
  public void onReroute(Runnable listener) {
    routeListeners = append(routeListeners, listener);
  }

  /** Takes the value of a pin's CTRL register. */
  void setControl(int gpio, int control) {
    outputs = 0;
    enables = 0;
    for (int function = 0; function < FUNCTIONS; function++) {
      selected[function] = with(selected[function], gpio, function == (control & 31) ? 1 : 0);
      outputs |= functionLevels[function] & selected[function];
      enables |= functionEnables[function] & selected[function];
    }
    outputOverride.set(gpio, control >> revision.pick(8, 12));
    enableOverride.set(gpio, control >> revision.pick(12, 14));
    inputOverride.set(gpio, control >> 16);
    irqOverride.set(gpio, control >> 28);
    rerouted();
  }

  /** Takes the value of a pad's register. */
  void setPad(int gpio, int pad) {
    pullDowns = with(pullDowns, gpio, pad >> 2);
    pullUps = with(pullUps, gpio, pad >> 3);
    inputEnabled = with(inputEnabled, gpio, pad >> 6);
    isolated = with(isolated, gpio, revision.pick(0, pad >> 8));
    outputDisabled = with(outputDisabled, gpio, pad >> 7 | (isIsolated(gpio) ? 1 : 0));
    rerouted();
  }

  /** Returns what the GPIO interrupts see. */
  long irqLevels() {
    return irqOverride.apply(pads & inputEnabled);
  }

  /** Returns a pin's STATUS register: each signal before and after its override. */
  int status(int gpio) {
    long in = pads & inputEnabled;
    long status =
        (outputs >> gpio & 1) << 8
            | (outputOverride.apply(outputs) >> gpio & 1) << 9
            | (enables >> gpio & 1) << 12
            | (enableOverride.apply(enables) >> gpio & 1) << 13
            | (in >> gpio & 1) << 17
            | (levels >> gpio & 1) << 19
            | (in >> gpio & 1) << 24
            | (irqLevels() >> gpio & 1) << 26;
    return (int) status & revision.pick(-1, 0x0402_2200);
  }

  private void rerouted() {
    for (Runnable listener : routeListeners) {
      listener.run();
    }
    settle();
  }

  private void settle() {
    long driven = enableOverride.apply(enables) & ~outputDisabled;
    long high = outputOverride.apply(outputs) & driven;
    long up = pullUps;
    long down = pullDowns;
    for (long net : nets) {
      if ((driven & net) != 0) {
        // Between two drivers that disagree, low wins.
        high = (high & net) == (driven & net) ? high | net : high & ~net;
        driven |= net;
      }
      // A pull-up is set on purpose, and the pull-down at the other end is only the default.
      down = (up & net) != 0 ? down & ~net : (down & net) != 0 ? down | net : down;
      up |= (up & net) != 0 ? net : 0;
    }
    undriven = ~driven & all;
    floating = ~driven & ~(up ^ down) & all;
    pads = high | (~driven & up & ~down) | (floating & pads);
    long before = levels;
    levels = inputOverride.apply(pads & inputEnabled);
    if (levels != before) {
      for (Runnable listener : listeners) {
        listener.run();
      }
    }
  }

  private long net(int gpio) {
    return 1L << gpio | wiredTo(1L << gpio);
  }

  private static long with(long pins, int gpio, int bit) {
    return (pins & ~(1L << gpio)) | (bit & 1L) << gpio;
  }

  private static Runnable[] append(Runnable[] all, Runnable one) {
    Runnable[] more = Arrays.copyOf(all, all.length + 1);
    more[all.length] = one;
    return more;
  }
}
