package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.hardware.sim.Ticks;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The oscillators, the PLLs and the clock generators of a board with a 12 MHz crystal. Each is
 * ready at once. A cycle of the model is one of clk_sys, so this is what turns cycles into time.
 */
public final class ClockTree {
  /** The nanoseconds in a second. */
  public static final long SECOND = 1_000_000_000;

  // The offsets that are reported as unmodelled.
  private static final int SYSTEM_SOURCE = 0x3C;
  private static final int FIRST_GATE = 0xA0;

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
  private static final int LAST = 0x6C;
  private static final int STRIDE = 12;

  /** Where CLOCKS, XOSC and ROSC are. */
  public record Bases(int generators, int crystal, int ring) {}

  private final Revision revision;
  private final Bases bases;
  private final int usb;
  private final int adc;

  /** The generator that only this chip has: the RTC's, or HSTX's. */
  private final int own;

  /** A divider's value for 1. */
  private final int undivided;

  private final Clock clock;
  private final Pll systemPll = new Pll();
  private final Pll usbPll = new Pll();
  private final Generators generators;
  private final Oscillator crystal;
  private final Oscillator ring;
  private final ObserverSlot observer;

  /** The watchdog's tick, or those of TICKS. */
  private final Ticks[] ticks;

  private final Ticks peripheralTicks;
  private final Ticks adcTicks;
  private final Ticks ownTicks;

  /** What the ring oscillator's random bit and the bus's counters come from. */
  private long noise = 1;

  /** The cycles of clk_ref in each tick, 0 if it is off, or -1 for a microsecond. */
  private final int[] tickCycles;

  /** The frequency of clk_sys, since that cycle and that time. */
  private long hertz = RING;

  private long sinceCycle;
  private long sinceNanos;

  /** Makes the blocks as the boot ROM leaves them. */
  public ClockTree(Revision revision, Bases bases, Clock clock, ObserverSlot observer) {
    this.revision = revision;
    this.bases = bases;
    usb = revision.pick(0x54, 0x60);
    adc = usb + STRIDE;
    own = revision.pick(LAST, 0x54);
    undivided = 1 << revision.pick(8, 16);
    generators = new Generators();
    crystal = new Oscillator(0x04, 0x08, revision.pick(0x1C, 0x10), 0, 0xD1_E000);
    int more = revision.pick(0, 4);
    ring =
        new Oscillator(
            0x18 + more, 0x0C + more, 0x20 + more, 0, 0xAA0, 0x10 + more, ringPassword() + 16);
    this.clock = clock;
    this.observer = observer;
    ticks = new Ticks[revision.pick(1, TickGenerators.COUNT)];
    Arrays.setAll(ticks, index -> new Ticks(clock));
    tickCycles = new int[ticks.length];
    peripheralTicks = new Ticks(clock);
    adcTicks = new Ticks(clock);
    ownTicks = new Ticks(clock);
  }

  /** Says what the model lacks at an address that the generators have reported. */
  public static String describeLack(int address) {
    return switch (address & 0xFFF) {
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

  /** Returns one of the {@link TickGenerators}, or on an RP2040 the watchdog's tick for any. */
  public Ticks tick(int generator) {
    return ticks[generator % ticks.length];
  }

  /** Returns what the chip's timer counts. */
  public Ticks timerTicks() {
    return tick(TickGenerators.TIMER0);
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

  /** Returns clk_rtc, or on an RP2350 clk_hstx. */
  Ticks ownTicks() {
    return ownTicks;
  }

  Ticks adcTicks() {
    return adcTicks;
  }

  /** Makes each tick a microsecond until it is set up, for code without a start-up. */
  public void tickEachMicrosecond() {
    Arrays.setAll(tickCycles, index -> tickCycles[index] == 0 ? -1 : tickCycles[index]);
    retune();
  }

  /** Sets the cycles of clk_ref in a tick, or 0 to stop it. */
  void divideReference(int generator, int cycles) {
    tickCycles[generator] = cycles;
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
    for (int i = 0; i < ticks.length; i++) {
      ticks[i].setPeriod(
          tickCycles[i] < 0 ? cyclesPer(1_000_000) : cyclesPer(referenceHertz()) * tickCycles[i]);
    }
    peripheralTicks.setPeriod(cyclesPer(peripheralHertz()));
    adcTicks.setPeriod(cyclesPer(usbLikeHertz(adc)));
    ownTicks.setPeriod(cyclesPer(ownHertz()));
    if (LongStream.of(next, referenceHertz(), peripheralHertz(), usbLikeHertz(adc))
        .anyMatch(rate -> rate < 0)) {
      observer.get().unmodelled(bases.generators());
    } else if (next == 0) {
      observer.get().unmodelled(bases.generators() + SYSTEM_SOURCE);
    }
  }

  private long crystalHertz() {
    return crystal.isEnabled() ? CRYSTAL : 0;
  }

  private int ringPassword() {
    return revision.pick(0xAA0, 0xAA00);
  }

  private long ringHertz() {
    int field =
        (ring.get(revision.pick(0x10, 0x14)) & revision.pick(0xFFF, 0xFFFF)) - ringPassword();
    int most = revision.pick(31, 127);
    int divisor = field == 0 ? most + 1 : field < 0 || field > most ? most : field;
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
    return (generators.get(PERI) & ENABLE) == 0
        ? 0
        : revision == Revision.RP2040 ? source : divided(PERI, source);
  }

  private long ownHertz() {
    if (revision == Revision.RP2040 || (generators.get(own) & ENABLE) == 0) {
      return usbLikeHertz(own);
    }
    return divided(own, pick(auxiliary(own), hertz, systemPll.hertz(), usbPll.hertz()));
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
    return divisor < undivided || source == FROM_PIN ? source : source * undivided / divisor;
  }

  /** In every multiplexer, the two clock pins come last. */
  private static long pick(int index, long... sources) {
    return index < sources.length ? sources[index] : FROM_PIN;
  }

  private final class Generators extends PlainRegisters {
    private static final int RUNS = 1 << 28;

    private final int counterSource = revision.pick(0x94, 0xA0);

    // Each is two words, with a bit for each clock of each block.
    private final int wakeGates = counterSource + 12;
    private final int enabledGates = wakeGates + 16;

    Generators() {
      super(revision.pick(0xC8, 0xD4));
      for (int generator = 0; generator <= LAST; generator += STRIDE) {
        set(generator + 4, generator == PERI && revision == Revision.RP2040 ? 0 : undivided);
      }
      for (int gates = wakeGates; gates < enabledGates; gates += 8) {
        set(gates, -1);
        set(gates + 4, revision.pick(0x7FFF, Integer.MAX_VALUE));
      }
    }

    @Override
    protected int load(int offset) {
      if (offset <= LAST + 8 && offset % STRIDE == 8) {
        return offset == REF + 8
            ? 1 << (get(REF) & 3)
            : offset == SYS + 8 ? 1 << (get(SYS) & 1) : 1;
      } else if (offset <= LAST && offset % STRIDE == 0) {
        return (get(offset) & ~RUNS) | ((get(offset) & ENABLE) == 0 ? 0 : revision.pick(0, RUNS));
      }
      return switch (offset - counterSource) {
        case 4 -> 0x11; // Done, and passed.
        case 8 -> (int) (Math.max(0, counted()) * 32 / 1000);
        default -> get(offset == enabledGates || offset == enabledGates + 4 ? offset - 16 : offset);
      };
    }

    @Override
    protected void store(int offset, int value, int bits) {
      set(offset, value);
      // The model ignores the gates of I2C, JTAG, the RTC, USB and the blocks that it lacks.
      int ignored =
          (offset - wakeGates) % 8 == 0
              ? revision.pick(0x0060_02C0, 0x4001_D900)
              : revision.pick(0xFFFF_8C10, 0x8C21_0000);
      if (offset >= wakeGates && offset < enabledGates && (value | ignored) != -1) {
        observer.get().unmodelled(bases.generators() + FIRST_GATE);
      }
      retune();
    }

    private long counted() {
      int source = get(counterSource) & 15;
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
              : source < 13 ? usbLikeHertz(usb + STRIDE * (source - 11)) : ownHertz();
    }
  }

  private final class Pll extends PlainRegisters {
    private static final int BYPASS = 1 << 8;
    private static final int PWR = 4;
    private static final int POWERED_DOWN = 0x21;
    private static final int DIVIDERS_POWERED_DOWN = 1 << 3;

    Pll() {
      super(0x20, 0, 1, PWR, 0x2D, 0xC, 0x7_7000);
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
      return !isRandomBit(offsetOf(address));
    }

    private boolean isRandomBit(int offset) {
      return this == ring && offset == count - 4;
    }

    @Override
    protected int load(int offset) {
      if (isRandomBit(offset)) {
        return noise() >>> 31;
      }
      return offset == status ? (isEnabled() ? RUNNING : 0) : offset == count ? 0 : get(offset);
    }

    @Override
    protected void store(int offset, int value, int bits) {
      set(offset, value);
      if (offset == dormant && value == COMA) {
        observer.get().unmodelled((this == ring ? bases.ring() : bases.crystal()) + offset);
      }
      retune();
    }
  }
}
