package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The interrupt flags and the lines that they feed (H41 to H44).
 *
 * <p>A flag whose state is a guess matters only if somebody looks before it is cleared, so its
 * assumption is reported then.
 */
public final class Interrupts {
  private static final int REGISTER_BITS = 0xFFFF;

  private final ObserverSlot observer;
  private final IrqLines lines;
  private final int firstIrq;
  private final int missingChannels;
  private final int[] enabled;
  private final int[] forced;
  private final Assumption[] guesses;
  private int raw;
  private int guessed;

  Interrupts(DmaLayout layout, IrqLines lines, ObserverSlot observer) {
    this.lines = lines;
    this.observer = observer;
    firstIrq = layout.firstIrq();
    missingChannels = REGISTER_BITS & (-1 << layout.channels());
    enabled = new int[layout.lines()];
    forced = new int[layout.lines()];
    guesses = new Assumption[layout.channels()];
  }

  /** Returns a bit for each channel whose flag is up. */
  public int flags() {
    return raw;
  }

  /** Returns the channels whose flags go to a line. */
  public int unmasked(int line) {
    return enabled[line];
  }

  /** Returns the channels whose flags go to any line. */
  public int unmasked() {
    return Arrays.stream(enabled).reduce(0, (all, line) -> all | line);
  }

  /** Sets the channels whose flags go to a line. */
  public void setUnmasked(int line, int channels) {
    enabled[line] = channels & heldBits();
    driveLines();
  }

  /** Lets the flags of these channels go to every line, or to none. */
  public void setUnmaskedOnEveryLine(int channels, boolean unmasked) {
    for (int line = 0; line < enabled.length; line++) {
      setUnmasked(line, unmasked ? enabled[line] | channels : enabled[line] & ~channels);
    }
  }

  /** Returns the channels that hold any line high. */
  public int pending() {
    return IntStream.range(0, enabled.length)
        .map(this::status)
        .reduce(0, (all, line) -> all | line);
  }

  /** Lowers the flags of these channels, with no event. */
  public void clear(int channels) {
    raw &= ~channels;
    guessed &= ~channels;
    driveLines();
  }

  void reset() {
    Arrays.fill(enabled, 0);
    Arrays.fill(forced, 0);
    raw = 0;
    guessed = 0;
    driveLines();
  }

  /** Raises a channel's flag, as its completion does. */
  public void raise(int channel) {
    raw |= 1 << channel;
    guessed &= ~(1 << channel);
    driveLines();
  }

  /** Raises the flag or leaves it, where the chip might do the opposite. */
  void guess(ChannelState channel, boolean raise, Assumption assumption) {
    if ((raw & channel.bit) == 0) {
      guessed |= channel.bit;
      guesses[channel.index] = assumption;
      raw |= raise ? channel.bit : 0;
      driveLines();
    }
  }

  int peek(DmaRegister register) {
    return switch (register.kind()) {
      case FLAGS -> raw;
      case MASK -> enabled[register.index()];
      case FORCE -> forced[register.index()];
      default -> status(register.index());
    };
  }

  int read(DmaRegister register) {
    int line = register.index();
    int value = peek(register);
    if (register.kind() == RegisterKind.FLAGS) {
      reportGuesses(guessed);
    } else if (register.kind() == RegisterKind.STATUS) {
      reportGuesses(guessed & enabled[line] & ~forced[line]);
      if ((forced[line] & ~enabled[line]) != 0) {
        observer.assume(Assumption.FORCE_IGNORES_ENABLE);
      }
    }
    if ((value & missingChannels) != 0) {
      observer.assume(Assumption.MISSING_CHANNELS);
    }
    return value;
  }

  void write(DmaRegister register, int address, int value) {
    int line = register.index();
    switch (register.kind()) {
      case MASK -> setUnmasked(line, AtomicAlias.apply(address, enabled[line], value));
      case FORCE -> {
        forced[line] = AtomicAlias.apply(address, forced[line], value) & heldBits();
        driveLines();
      }
      default -> {
        int cleared =
            AtomicAlias.isAlias(address) ? clearedByAlias(register, address, value) : value;
        observer.get().flagsCleared(observer.master(), value, raw & cleared);
        clear(cleared);
      }
    }
  }

  /** INTS loses every flag that it shows, whatever the mask. INTR was never measured (H12). */
  private int clearedByAlias(DmaRegister register, int address, int mask) {
    int shown = peek(register);
    int written = AtomicAlias.apply(address, shown, mask);
    if (register.kind() == RegisterKind.STATUS) {
      return shown | written;
    }
    boolean matters = ((written ^ mask) & raw) != 0;
    return matters && observer.chooses(Alternative.ALIAS_WRITES_FLAGS_PLAINLY) ? mask : written;
  }

  private int heldBits() {
    return observer.follows(Alternative.MISSING_CHANNELS_HAVE_NO_BITS)
        ? REGISTER_BITS & ~missingChannels
        : REGISTER_BITS;
  }

  /** Returns the channels that hold a line high. */
  public int status(int line) {
    boolean masked = forced[line] != 0 && observer.follows(Alternative.FORCE_NEEDS_ENABLE);
    return (raw & enabled[line]) | (masked ? forced[line] & enabled[line] : forced[line]);
  }

  private void driveLines() {
    for (int line = 0; line < enabled.length; line++) {
      boolean high = status(line) != 0;
      Assumption guess = isCertainlyHigh(line) ? null : guessBehind(line);
      if (guess == null) {
        lines.setLine(firstIrq + line, high);
      } else {
        lines.guessLine(firstIrq + line, high, guess);
      }
    }
  }

  private boolean isCertainlyHigh(int line) {
    return (((raw & ~guessed) | forced[line]) & enabled[line] & ~missingChannels) != 0;
  }

  private @Nullable Assumption guessBehind(int line) {
    if ((forced[line] & ~missingChannels) != 0) {
      return Assumption.FORCE_IGNORES_ENABLE;
    }
    if (forced[line] != 0) {
      return Assumption.MISSING_CHANNELS;
    }
    int flags = guessed & enabled[line];
    return flags == 0 ? null : guesses[Integer.numberOfTrailingZeros(flags)];
  }

  private void reportGuesses(int seen) {
    for (int rest = seen; rest != 0; rest &= rest - 1) {
      observer.assume(guesses[Integer.numberOfTrailingZeros(rest)]);
    }
  }
}
