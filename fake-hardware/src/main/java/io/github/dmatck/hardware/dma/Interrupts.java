package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTF1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTS1;

import io.github.dmatck.hardware.bus.Alternative;
import io.github.dmatck.hardware.bus.Assumption;
import io.github.dmatck.hardware.bus.AtomicAlias;
import io.github.dmatck.hardware.bus.IrqLines;
import io.github.dmatck.hardware.bus.ObserverSlot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The interrupt flags and the two lines that they feed (H41 to H44).
 *
 * <p>A flag whose state is a guess matters only if somebody looks before it is cleared, so its
 * assumption is reported then.
 */
final class Interrupts {
  private static final int DMA_IRQ_0 = 11;
  private static final int REGISTER_BITS = 0xFFFF;
  private static final int MISSING_CHANNELS = REGISTER_BITS & (-1 << CHANNELS);

  private final ObserverSlot observer;
  private final int[] enabled = new int[2];
  private final int[] forced = new int[2];
  private final Assumption[] guesses = new Assumption[CHANNELS];
  private IrqLines lines = (irq, high) -> {};
  private int raw;
  private int guessed;

  Interrupts(ObserverSlot observer) {
    this.observer = observer;
  }

  static boolean owns(int register) {
    return register >= INTR && register <= INTS1;
  }

  void connect(IrqLines lines) {
    this.lines = lines;
  }

  void reset() {
    Arrays.fill(enabled, 0);
    Arrays.fill(forced, 0);
    raw = 0;
    guessed = 0;
    driveLines();
  }

  void raise(Channel channel) {
    raw |= channel.bit;
    guessed &= ~channel.bit;
    driveLines();
  }

  /** Raises the flag or leaves it, where the chip might do the opposite. */
  void guess(Channel channel, boolean raise, Assumption assumption) {
    if ((raw & channel.bit) == 0) {
      guessed |= channel.bit;
      guesses[channel.index] = assumption;
      raw |= raise ? channel.bit : 0;
      driveLines();
    }
  }

  int peek(int register) {
    int line = lineOf(register);
    return switch (register) {
      case INTR, INTR1 -> raw;
      case INTE0, INTE1 -> enabled[line];
      case INTF0, INTF1 -> forced[line];
      default -> status(line);
    };
  }

  int read(int register) {
    int line = lineOf(register);
    int value = peek(register);
    if (register == INTR || register == INTR1) {
      reportGuesses(guessed);
    } else if (register == INTS0 || register == INTS1) {
      reportGuesses(guessed & enabled[line] & ~forced[line]);
      if ((forced[line] & ~enabled[line]) != 0) {
        observer.get().assumed(Assumption.FORCE_IGNORES_ENABLE);
      }
    }
    if ((value & MISSING_CHANNELS) != 0) {
      observer.get().assumed(Assumption.MISSING_CHANNELS);
    }
    return value;
  }

  void write(int address, int value) {
    int register = AtomicAlias.strip(address);
    int line = lineOf(register);
    switch (register) {
      case INTE0, INTE1 ->
          enabled[line] = AtomicAlias.apply(address, enabled[line], value) & heldBits();
      case INTF0, INTF1 ->
          forced[line] = AtomicAlias.apply(address, forced[line], value) & heldBits();
      default -> {
        int cleared = AtomicAlias.isAlias(address) ? clearedByAlias(address, value) : value;
        observer.get().flagsCleared(value, raw & cleared);
        raw &= ~cleared;
        guessed &= ~cleared;
      }
    }
    driveLines();
  }

  /** INTS loses every flag that it shows, whatever the mask. INTR was never measured (H12). */
  private int clearedByAlias(int address, int mask) {
    int register = AtomicAlias.strip(address);
    int shown = peek(register);
    int written = AtomicAlias.apply(address, shown, mask);
    if (register == INTS0 || register == INTS1) {
      return shown | written;
    }
    boolean matters = ((written ^ mask) & raw) != 0;
    return matters && observer.chooses(Alternative.ALIAS_WRITES_FLAGS_PLAINLY) ? mask : written;
  }

  private int heldBits() {
    return observer.follows(Alternative.MISSING_CHANNELS_HAVE_NO_BITS)
        ? REGISTER_BITS & ~MISSING_CHANNELS
        : REGISTER_BITS;
  }

  private int status(int line) {
    boolean masked = forced[line] != 0 && observer.follows(Alternative.FORCE_NEEDS_ENABLE);
    return (raw & enabled[line]) | (masked ? forced[line] & enabled[line] : forced[line]);
  }

  private void driveLines() {
    for (int line = 0; line < enabled.length; line++) {
      boolean high = status(line) != 0;
      Assumption guess = isCertainlyHigh(line) ? null : guessBehind(line);
      if (guess == null) {
        lines.setLine(DMA_IRQ_0 + line, high);
      } else {
        lines.guessLine(DMA_IRQ_0 + line, high, guess);
      }
    }
  }

  private boolean isCertainlyHigh(int line) {
    return (((raw & ~guessed) | forced[line]) & enabled[line] & ~MISSING_CHANNELS) != 0;
  }

  private @Nullable Assumption guessBehind(int line) {
    if ((forced[line] & ~MISSING_CHANNELS) != 0) {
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
      observer.get().assumed(guesses[Integer.numberOfTrailingZeros(rest)]);
    }
  }

  private static int lineOf(int register) {
    return register < INTR1 ? 0 : 1;
  }
}
