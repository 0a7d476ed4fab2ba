package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Ticks;
import java.util.stream.LongStream;

/**
 * The oscillators, the PLLs and the clock generators of a board with a 12 MHz crystal. Each is
 * ready at once. A cycle of the model is one of clk_sys, so this is what turns cycles into time.
 */
public final class ClockTree {
  /** The nanoseconds in a second. */
  public static final long SECOND = 1_000_000_000;

  // What is reported as unmodelled.
  public static final int CLOCKS_BASE = 0x4000_8000;
  private static final int SYSTEM_SOURCE = CLOCKS_BASE + 0x3C;
  private static final int FIRST_GATE = CLOCKS_BASE + 0xA0;
  public static final int XOSC_BASE = 0x4002_4000;
  public static final int ROSC_BASE = 0x4006_0000;

  private static final long CRYSTAL = 12_000_000;

  /** The ring's rate after its divider of 16, as at reset. It varies widely from chip to chip. */
  private static final long RING = 6_500_000;

  /** The rate of a clock that comes in over a pin. */
  private static final long FROM_PIN = -1;

  /** No chip runs faster, and the bound keeps a simulated second affordable. */
  private static final long FASTEST = 500_000_000;

  private static final int READY = 1 << 31;
  private static final int RUNNING = READY | 1 << 12;
  private static final int ENABLE = 1 << 11;

  // The control registers of the generators. The divider and the selection follow each.
  private static final int REF = 0x30;
  private static final int SYS = 0x3C;
  private static final int PERI = 0x48;
  private static final int USB = 0x54;
  private static final int ADC = 0x60;
  private static final int RTC = 0x6C;
  private static final int STRIDE = 12;

  private final Clock clock;
  private final Pll systemPll = new Pll();
  private final Pll usbPll = new Pll();
  private final Generators generators = new Generators();
  private final Oscillator crystal = new Oscillator(0x04, 0x08, 0x1C, 0, 0xD1_E000);
  private final Oscillator ring = new Oscillator(0x18, 0x0C, 0x20, 0, 0xAA0, Oscillator.DIV, 0xAB0);
  private final ObserverSlot observer;
  private final Ticks referenceTicks;
  private final Ticks peripheralTicks;
  private final Ticks adcTicks;
  private final Ticks rtcTicks;

  /** What the ring oscillator's random bit and the bus's counters come from. */
  private long noise = 1;

  /** The cycles of clk_ref in the watchdog's tick, 0 if it is off, or -1 for a microsecond. */
  private int tickCycles;

  /** The frequency of clk_sys, since that cycle and that time. */
  private long hertz = RING;

  private long sinceCycle;
  private long sinceNanos;

  /** Makes the blocks as the boot ROM leaves them. */
  public ClockTree(Clock clock, ObserverSlot observer) {
    this.clock = clock;
    this.observer = observer;
    referenceTicks = new Ticks(clock);
    peripheralTicks = new Ticks(clock);
    adcTicks = new Ticks(clock);
    rtcTicks = new Ticks(clock);
  }

  /** Says what the model lacks at an address that the generators have reported. */
  public static String describeLack(int address) {
    return switch (address) {
      case SYSTEM_SOURCE -> "a chip whose clk_sys is stopped";
      case FIRST_GATE -> "a block whose clock is gated by WAKE_EN or SLEEP_EN";
      default -> "a clock on a pin";
    };
  }

  /** Returns CLOCKS. */
  public RegisterBlock generators() {
    return generators;
  }

  /** Returns XOSC. */
  public RegisterBlock crystal() {
    return crystal;
  }

  /** Returns ROSC. */
  public RegisterBlock ring() {
    return ring;
  }

  /** Returns PLL_SYS. */
  public RegisterBlock systemPll() {
    return systemPll;
  }

  /** Returns PLL_USB. */
  public RegisterBlock usbPll() {
    return usbPll;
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

  /** Returns the watchdog's tick, which TIMER and SysTick count too. */
  public Ticks referenceTicks() {
    return referenceTicks;
  }

  /** Returns clk_peri. */
  public Ticks peripheralTicks() {
    return peripheralTicks;
  }

  /** Goes on from the time and the random bits of a chip that was reset. */
  public void inherit(ClockTree old) {
    sinceNanos = old.nanos();
    noise = old.noise;
  }

  /** Chooses what is random on a chip. */
  public void seed(long seed) {
    noise = seed;
  }

  /** Returns the next 32 random bits. */
  int noise() {
    noise = noise * 6_364_136_223_846_793_005L + 1_442_695_040_888_963_407L;
    return (int) (noise >>> 32);
  }

  Ticks rtcTicks() {
    return rtcTicks;
  }

  Ticks adcTicks() {
    return adcTicks;
  }

  /** Makes the watchdog's tick a microsecond until it is set up, for code without a start-up. */
  public void tickEachMicrosecond() {
    divideReference(tickCycles == 0 ? -1 : tickCycles);
  }

  /** Sets the cycles of clk_ref in the watchdog's tick, or 0 to stop it. */
  void divideReference(int cycles) {
    tickCycles = cycles;
    retune();
  }

  private double cyclesPer(long other) {
    return other <= 0 ? 0 : (double) hertz / other;
  }

  private void retune() {
    long next = Math.min(systemHertz(), FASTEST);
    if (next > 0 && next != hertz) {
      sinceNanos = nanos();
      sinceCycle = clock.now();
      hertz = next;
    }
    referenceTicks.setPeriod(
        tickCycles < 0 ? cyclesPer(1_000_000) : cyclesPer(referenceHertz()) * tickCycles);
    peripheralTicks.setPeriod(cyclesPer(peripheralHertz()));
    adcTicks.setPeriod(cyclesPer(usbLikeHertz(ADC)));
    rtcTicks.setPeriod(cyclesPer(usbLikeHertz(RTC)));
    if (LongStream.of(next, referenceHertz(), peripheralHertz(), usbLikeHertz(ADC))
        .anyMatch(rate -> rate < 0)) {
      observer.get().unmodelled(CLOCKS_BASE);
    } else if (next == 0) {
      observer.get().unmodelled(SYSTEM_SOURCE);
    }
  }

  private long crystalHertz() {
    return crystal.isEnabled() ? CRYSTAL : 0;
  }

  private long ringHertz() {
    int field = (ring.get(Oscillator.DIV) & 0xFFF) - 0xAA0;
    int divisor = field == 0 ? 32 : field < 0 || field > 31 ? 31 : field;
    return ring.isEnabled() ? RING * 16 / divisor : 0;
  }

  private long referenceHertz() {
    long auxiliary = pick(auxiliary(REF) & 3, usbPll.hertz());
    return divided(REF, pick(generators.get(REF) & 3, ringHertz(), auxiliary, crystalHertz()));
  }

  private long systemHertz() {
    long auxiliary =
        pick(auxiliary(SYS), systemPll.hertz(), usbPll.hertz(), ringHertz(), crystalHertz());
    return divided(SYS, (generators.get(SYS) & 1) == 0 ? referenceHertz() : auxiliary);
  }

  private long peripheralHertz() {
    long source =
        pick(
            auxiliary(PERI), hertz, systemPll.hertz(), usbPll.hertz(), ringHertz(), crystalHertz());
    return (generators.get(PERI) & ENABLE) == 0 ? 0 : source;
  }

  private long usbLikeHertz(int generator) {
    long source =
        pick(auxiliary(generator), usbPll.hertz(), systemPll.hertz(), ringHertz(), crystalHertz());
    return (generators.get(generator) & ENABLE) == 0 ? 0 : divided(generator, source);
  }

  private int auxiliary(int generator) {
    return generators.get(generator) >> 5 & 7;
  }

  private long divided(int generator, long source) {
    long divisor = Integer.toUnsignedLong(generators.get(generator + 4));
    return divisor < 256 || source == FROM_PIN ? source : source * 256 / divisor;
  }

  /** In every multiplexer, the two clock pins come last. */
  private static long pick(int index, long... sources) {
    return index < sources.length ? sources[index] : FROM_PIN;
  }

  private final class Generators extends PlainRegisters {
    private static final int COUNTER_SOURCE = 0x94;
    private static final int COUNTER_STATUS = 0x98;
    private static final int COUNTER_RESULT = 0x9C;

    // Each is two words, with a bit for each clock of each block.
    private static final int WAKE_EN = FIRST_GATE - CLOCKS_BASE;
    private static final int SLEEP_EN = WAKE_EN + 8;
    private static final int ENABLED = SLEEP_EN + 8;
    private static final int ALL_OF_SECOND_WORD = 0x7FFF;

    /** The gates that the model ignores: I2C, JTAG and the RTC; then USB and TBMAN. */
    private static final int UNUSED_OF_FIRST_WORD = 3 << 6 | 1 << 9 | 3 << 21;

    private static final int UNUSED_OF_SECOND_WORD = 3 << 10 | 1 << 4 | ~ALL_OF_SECOND_WORD;

    Generators() {
      super(0xC8);
      for (int generator = 0; generator <= RTC; generator += STRIDE) {
        set(generator + 4, generator == PERI ? 0 : 256);
      }
      for (int gates = WAKE_EN; gates < ENABLED; gates += 8) {
        set(gates, -1);
        set(gates + 4, ALL_OF_SECOND_WORD);
      }
    }

    @Override
    protected int load(int offset) {
      return switch (offset) {
        case REF + 8 -> 1 << (get(REF) & 3);
        case SYS + 8 -> 1 << (get(SYS) & 1);
        case COUNTER_STATUS -> 0x11; // Done, and passed.
        case COUNTER_RESULT -> (int) (Math.max(0, counted()) * 32 / 1000);
        case ENABLED, ENABLED + 4 -> get(offset - ENABLED + WAKE_EN);
        default -> offset <= RTC + 8 && offset % STRIDE == 8 ? 1 : get(offset);
      };
    }

    @Override
    protected void store(int offset, int value, int bits) {
      set(offset, value);
      int unused = offset % 8 == 0 ? UNUSED_OF_FIRST_WORD : UNUSED_OF_SECOND_WORD;
      if (offset >= WAKE_EN && offset < ENABLED && (value | unused) != -1) {
        observer.get().unmodelled(FIRST_GATE);
      }
      retune();
    }

    private long counted() {
      int source = get(COUNTER_SOURCE) & 15;
      return source < 8
          ? pick(
              source,
              0,
              systemPll.hertz(),
              usbPll.hertz(),
              ringHertz(),
              ringHertz(),
              crystalHertz())
          : source < 11
              ? pick(source - 8, referenceHertz(), hertz, peripheralHertz())
              : usbLikeHertz(USB + STRIDE * (source - 11));
    }
  }

  private final class Pll extends PlainRegisters {
    private static final int BYPASS = 1 << 8;
    private static final int PWR = 4;
    private static final int POWERED_DOWN = 0x21;
    private static final int DIVIDERS_POWERED_DOWN = 1 << 3;

    Pll() {
      super(0x10, 0, 1, PWR, 0x2D, 0xC, 0x7_7000);
    }

    @Override
    public void setHeldInReset(boolean held) {
      super.setHeldInReset(held);
      retune();
    }

    @Override
    protected int load(int offset) {
      return offset == 0 && isLocked() ? get(0) | READY : get(offset);
    }

    @Override
    protected void store(int offset, int value, int bits) {
      set(offset, value & ~READY);
      retune();
    }

    long hertz() {
      int divisor = (get(0) & 63) * (get(0xC) >> 16 & 7) * (get(0xC) >> 12 & 7);
      if ((get(0) & BYPASS) != 0) {
        return crystalHertz();
      }
      return divisor == 0 || !isLocked() || (get(PWR) & DIVIDERS_POWERED_DOWN) != 0
          ? 0
          : CRYSTAL * (get(8) & 0xFFF) / divisor;
    }

    private boolean isLocked() {
      return (get(PWR) & POWERED_DOWN) == 0 && crystal.isEnabled();
    }
  }

  /** Its last register counts down, and has always arrived. */
  private final class Oscillator extends PlainRegisters {
    private static final int DIV = 0x10;
    private static final int RANDOM_BIT = 0x1C;
    private static final int DISABLE = 0xD1E;
    private static final int COMA = 0x636F_6D61;

    private final int status;
    private final int dormant;
    private final int count;

    Oscillator(int status, int dormant, int count, int... atReset) {
      super(count + 4, atReset);
      this.status = status;
      this.dormant = dormant;
      this.count = count;
    }

    boolean isEnabled() {
      return (get(0) >> 12 & 0xFFF) != DISABLE;
    }

    @Override
    public boolean isStill(int address) {
      return offsetOf(address) != RANDOM_BIT;
    }

    @Override
    protected int load(int offset) {
      if (offset == RANDOM_BIT && offset != count) {
        return noise() >>> 31;
      }
      return offset == status ? (isEnabled() ? RUNNING : 0) : offset == count ? 0 : get(offset);
    }

    @Override
    protected void store(int offset, int value, int bits) {
      set(offset, value);
      if (offset == dormant && value == COMA) {
        observer.get().unmodelled((this == ring ? ROSC_BASE : XOSC_BASE) + offset);
      }
      retune();
    }
  }
}
