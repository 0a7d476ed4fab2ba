package io.github.dmatck.hardware.blocks;

import java.util.Arrays;
import java.util.Objects;

/**
 * The levels on the GPIOs, from their functions through the overrides and pads to the wires, and
 * back. A set of pins is an int with a bit for each.
 */
public final class Pins {
  /** How many GPIOs there are. */
  public static final int COUNT = 30;

  // The values of FUNCSEL.
  public static final int SPI = 1;
  public static final int UART = 2;
  public static final int PWM = 4;
  public static final int SIO = 5;
  public static final int PIO0 = 6;

  /** The set of all pins. */
  public static final int ALL = (1 << COUNT) - 1;

  private static final int FUNCTIONS = 32;

  private final int[] selected = new int[FUNCTIONS];
  private final int[] functionLevels = new int[FUNCTIONS];
  private final int[] functionEnables = new int[FUNCTIONS];
  private final Overrides outputOverride = new Overrides();
  private final Overrides enableOverride = new Overrides();
  private final Overrides inputOverride = new Overrides();
  private final Overrides irqOverride = new Overrides();
  private Runnable[] listeners = {};
  private Runnable[] routeListeners = {};
  private int pulsed;

  /** The sets of pins that wires join. */
  private int[] nets = {};

  private int outputs;
  private int enables;
  private int outputDisabled;
  private int inputEnabled = ALL;
  private int pullUps;
  private int pullDowns = ALL;
  private int floating;
  private int undriven = ALL;
  private int pads;
  private int levels;
  private int listened;

  /** One two-bit field of every pin: pass, invert, force low or force high. */
  private static final class Overrides {
    private int forced;
    private int flipped;

    void set(int gpio, int field) {
      forced = with(forced, gpio, field >> 1);
      flipped = with(flipped, gpio, field);
    }

    int apply(int bits) {
      return (bits & ~forced) ^ flipped;
    }
  }

  /** Sets all that the peripheral behind a value of FUNCSEL drives, selected or not. */
  public void drive(int function, int levels, int enables) {
    int changed = (functionLevels[function] ^ levels) | (functionEnables[function] ^ enables);
    functionLevels[function] = levels;
    functionEnables[function] = enables;
    int own = selected[function];
    if ((changed & own) != 0) {
      outputs = (outputs & ~own) | (levels & own);
      this.enables = (this.enables & ~own) | (enables & own);
      settle();
    }
  }

  /** Says that a driver has skipped a rise and a fall on these pins, which nobody listens to. */
  public void pulse(int function, int pins) {
    pulsed |= pins & awaitingPulse(function) & ~undriven & inputEnabled & ~outputOverride.forced;
  }

  /** Returns the pins of a function on which a {@link #pulse} would be news. */
  int awaitingPulse(int function) {
    return selected[function] & ~listened & ~pulsed;
  }

  /** Returns the pins that had a {@link #pulse} since the last call. */
  int takePulses() {
    int taken = pulsed & ~irqOverride.forced;
    pulsed = 0;
    return taken;
  }

  /** Returns what the peripherals and GPIO_IN read. */
  public int levels() {
    return levels;
  }

  /** Returns the levels on the pads themselves, whatever their input enables and overrides. */
  public int pads() {
    return pads;
  }

  /** Returns the pads that nothing drives or pulls one way. They keep their last level. */
  public int floating() {
    return floating;
  }

  /** Returns the pads that the chip does not drive, by itself or over a wire. */
  public int undriven() {
    return undriven;
  }

  /** Runs {@code listener} after each change of the {@link #levels}. It may itself drive pins. */
  public void onChange(Runnable listener) {
    listeners = append(listeners, listener);
  }

  /** Joins two pins, as a jumper does: either may drive the other. */
  public void wire(int one, int other) {
    int net = net(Objects.checkIndex(one, COUNT)) | net(Objects.checkIndex(other, COUNT));
    int[] apart = Arrays.stream(nets).filter(pins -> (pins & net) == 0).toArray();
    nets = Arrays.copyOf(apart, apart.length + 1);
    nets[apart.length] = net;
    listened |= net;
    rerouted();
  }

  /** Returns the pins that have this value in FUNCSEL. */
  public int selecting(int function) {
    return selected[function];
  }

  /** Says that somebody watches these pins from now on. */
  public void listen(int pins) {
    if ((pins & ALL & ~listened) != 0) {
      // The drivers first catch up on the edges that they have skipped.
      rerouted();
      listened |= pins & ALL;
      rerouted();
    }
  }

  /** Returns the pins that are wired or watched. A driver may skip the edges of the others. */
  public int listened() {
    return listened;
  }

  /** Returns the other pins that wires join to any of these. */
  public int wiredTo(int pins) {
    int joined = 0;
    for (int net : nets) {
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
    outputOverride.set(gpio, control >> 8);
    enableOverride.set(gpio, control >> 12);
    inputOverride.set(gpio, control >> 16);
    irqOverride.set(gpio, control >> 28);
    rerouted();
  }

  /** Takes the value of a pad's register. */
  void setPad(int gpio, int pad) {
    pullDowns = with(pullDowns, gpio, pad >> 2);
    pullUps = with(pullUps, gpio, pad >> 3);
    inputEnabled = with(inputEnabled, gpio, pad >> 6);
    outputDisabled = with(outputDisabled, gpio, pad >> 7);
    rerouted();
  }

  /** Returns what the GPIO interrupts see. */
  int irqLevels() {
    return irqOverride.apply(pads & inputEnabled);
  }

  /** Returns a pin's STATUS register: each signal before and after its override. */
  int status(int gpio) {
    int in = pads & inputEnabled;
    return (outputs >> gpio & 1) << 8
        | (outputOverride.apply(outputs) >> gpio & 1) << 9
        | (enables >> gpio & 1) << 12
        | (enableOverride.apply(enables) >> gpio & 1) << 13
        | (in >> gpio & 1) << 17
        | (levels >> gpio & 1) << 19
        | (in >> gpio & 1) << 24
        | (irqLevels() >> gpio & 1) << 26;
  }

  private void rerouted() {
    for (Runnable listener : routeListeners) {
      listener.run();
    }
    settle();
  }

  private void settle() {
    int driven = enableOverride.apply(enables) & ~outputDisabled;
    int high = outputOverride.apply(outputs) & driven;
    int up = pullUps;
    int down = pullDowns;
    for (int net : nets) {
      if ((driven & net) != 0) {
        // Between two drivers that disagree, low wins.
        high = (high & net) == (driven & net) ? high | net : high & ~net;
        driven |= net;
      }
      // A pull-up is set on purpose, and the pull-down at the other end is only the default.
      down = (up & net) != 0 ? down & ~net : (down & net) != 0 ? down | net : down;
      up |= (up & net) != 0 ? net : 0;
    }
    undriven = ~driven & ALL;
    floating = ~driven & ~(up ^ down) & ALL;
    pads = high | (~driven & up & ~down) | (floating & pads);
    int before = levels;
    levels = inputOverride.apply(pads & inputEnabled);
    if (levels != before) {
      for (Runnable listener : listeners) {
        listener.run();
      }
    }
  }

  private int net(int gpio) {
    return 1 << gpio | wiredTo(1 << gpio);
  }

  private static int with(int pins, int gpio, int bit) {
    return (pins & ~(1 << gpio)) | (bit & 1) << gpio;
  }

  private static Runnable[] append(Runnable[] all, Runnable one) {
    Runnable[] more = Arrays.copyOf(all, all.length + 1);
    more[all.length] = one;
    return more;
  }
}
