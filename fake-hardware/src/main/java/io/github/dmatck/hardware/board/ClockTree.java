package io.github.dmatck.hardware.board;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Fabric;
import io.github.dmatck.hardware.bus.Socket;
import java.util.ArrayList;
import java.util.List;

/**
 * The oscillators, the PLLs and the clock generators of a board with a 12 MHz crystal. Each is
 * ready at once. A cycle of the model is one of clk_sys, so this is what turns cycles into time.
 */
public final class ClockTree {
  /** The nanoseconds in a second. */
  public static final long SECOND = 1_000_000_000;

  private static final long CRYSTAL = 12_000_000;
  private static final long RING = 6_500_000;

  /** No chip runs faster, and the bound keeps a simulated second affordable. */
  private static final long FASTEST = 500_000_000;

  private static final int READY = 1 << 31;
  private static final int RUNNING = READY | 1 << 12;

  // The control registers of the generators. The divider and the selection follow each.
  private static final int REF = 0x30;
  private static final int SYS = 0x3C;
  private static final int PERI = 0x48;
  private static final int USB = 0x54;
  private static final int ADC = 0x60;
  private static final int RTC = 0x6C;

  private final Clock clock;
  private final Pll systemPll = new Pll();
  private final Pll usbPll = new Pll();
  private final Generators generators = new Generators();
  private final List<Runnable> listeners = new ArrayList<>();

  /** The frequency of clk_sys, since that cycle and that time. */
  private long hertz = RING;

  private long sinceCycle;
  private long sinceNanos;

  /** Makes the blocks as the boot ROM leaves them. */
  public ClockTree(Clock clock) {
    this.clock = clock;
  }

  /** Puts the blocks on the bus, and returns the sockets of the two PLLs. */
  public List<Socket> attach(Fabric fabric) {
    fabric.attach(0x4000_8000, generators);
    fabric.attach(0x4002_4000, new Oscillator(0x04, 0x1C));
    fabric.attach(0x4006_0000, new Oscillator(0x18, 0x20));
    return List.of(fabric.attach(0x4002_8000, systemPll), fabric.attach(0x4002_C000, usbPll));
  }

  /** Returns the time since reset. */
  public long nanos() {
    long cycles = clock.now() - sinceCycle;
    return sinceNanos + cycles / hertz * SECOND + cycles % hertz * SECOND / hertz;
  }

  /** Returns the first cycle at which a time has come, if the frequency stays as it is. */
  public long cycleAt(long nanos) {
    long ahead = nanos - sinceNanos;
    return sinceCycle + ahead / SECOND * hertz + (ahead % SECOND * hertz + SECOND - 1) / SECOND;
  }

  /** Returns the frequency of clk_sys. */
  public long hertz() {
    return hertz;
  }

  /** Returns the cycles in one of clk_peri. */
  public double cyclesPerPeripheralTick() {
    return cyclesPer(peripheralHertz());
  }

  double cyclesPerAdcTick() {
    return cyclesPer(usbLikeHertz(ADC));
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }

  private double cyclesPer(long other) {
    return other == 0 ? 1 : (double) hertz / other;
  }

  private void retune() {
    long next = Math.min(systemHertz(), FASTEST);
    if (next != 0 && next != hertz) {
      sinceNanos = nanos();
      sinceCycle = clock.now();
      hertz = next;
      listeners.forEach(Runnable::run);
    }
  }

  private long referenceHertz() {
    return divided(REF, pick(generators.get(REF) & 3, RING, usbPll.hertz(), CRYSTAL));
  }

  private long systemHertz() {
    long auxiliary = pick(auxiliary(SYS), systemPll.hertz(), usbPll.hertz(), RING, CRYSTAL);
    return divided(SYS, (generators.get(SYS) & 1) == 0 ? referenceHertz() : auxiliary);
  }

  private long peripheralHertz() {
    return pick(auxiliary(PERI), hertz, systemPll.hertz(), usbPll.hertz(), RING, CRYSTAL);
  }

  private long usbLikeHertz(int generator) {
    return divided(
        generator, pick(auxiliary(generator), usbPll.hertz(), systemPll.hertz(), RING, CRYSTAL));
  }

  private int auxiliary(int generator) {
    return generators.get(generator) >> 5 & 7;
  }

  private long divided(int generator, long source) {
    long divisor = Integer.toUnsignedLong(generators.get(generator + 4));
    return divisor < 256 ? source : source * 256 / divisor;
  }

  private static long pick(int index, long... sources) {
    return index < sources.length ? sources[index] : 0;
  }

  private final class Generators extends Storage {
    private static final int COUNTER_SOURCE = 0x94;
    private static final int COUNTER_STATUS = 0x98;
    private static final int COUNTER_RESULT = 0x9C;

    Generators() {
      super(0xC8, REF + 4, 256, SYS + 4, 256, USB + 4, 256, ADC + 4, 256, RTC + 4, 256);
    }

    @Override
    protected int load(int offset) {
      return switch (offset) {
        case REF + 8 -> 1 << (get(REF) & 3);
        case SYS + 8 -> 1 << (get(SYS) & 1);
        case PERI + 8, USB + 8, ADC + 8, RTC + 8 -> 1;
        case COUNTER_STATUS -> 0x11; // Done, and passed.
        case COUNTER_RESULT -> (int) (counted() * 32 / 1000);
        default -> get(offset);
      };
    }

    @Override
    protected void store(int offset, int value, int bits) {
      set(offset, value);
      retune();
    }

    private long counted() {
      int source = get(COUNTER_SOURCE) & 15;
      return source < 8
          ? pick(source, 0, systemPll.hertz(), usbPll.hertz(), RING, RING, CRYSTAL)
          : source < 11
              ? pick(source - 8, referenceHertz(), hertz, peripheralHertz())
              : usbLikeHertz(USB + 12 * (source - 11));
    }
  }

  private final class Pll extends Storage {
    Pll() {
      super(0x10, 0, 1, 4, 0x2D, 0xC, 0x7_7000);
    }

    @Override
    protected int load(int offset) {
      return offset == 0 && (get(4) & 0x21) == 0 ? get(0) | READY : get(offset);
    }

    @Override
    protected void store(int offset, int value, int bits) {
      set(offset, value & ~READY);
      retune();
    }

    long hertz() {
      int divisor = (get(0) & 63) * (get(0xC) >> 16 & 7) * (get(0xC) >> 12 & 7);
      return divisor == 0 ? 0 : CRYSTAL * (get(8) & 0xFFF) / divisor;
    }
  }

  /** Its last register counts down, and has always arrived. */
  private static final class Oscillator extends Storage {
    private static final int RANDOM_BIT = 0x1C;

    private final int status;
    private final int count;
    private int noise = 1;

    Oscillator(int status, int count) {
      super(count + 4);
      this.status = status;
      this.count = count;
    }

    @Override
    public boolean isStill(int address) {
      return offsetOf(address) != RANDOM_BIT;
    }

    @Override
    protected int load(int offset) {
      if (offset == RANDOM_BIT && offset != count) {
        noise = noise * 1_664_525 + 1_013_904_223;
        return noise >>> 31;
      }
      return offset == status ? RUNNING : offset == count ? 0 : get(offset);
    }
  }
}
