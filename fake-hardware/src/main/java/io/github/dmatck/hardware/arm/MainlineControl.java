package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;
import java.util.Arrays;

/**
 * The private registers that only the Cortex-M33 has: for faults, coprocessors and cycle counts.
 */
public final class MainlineControl {
  /** Is reported as unmodelled for anything that needs TrustZone. It is SAU_CTRL. */
  static final int TRUST_ZONE = 0xE000_EDD0;

  static final int CPACR = 0xE000_ED88;

  private static final int DWT_CTRL = 0xE000_1000;
  private static final int CYCCNT = 0xE000_1004;
  private static final int ICTR = 0xE000_E004;
  private static final int ACTLR = 0xE000_E008;
  private static final int CCR = 0xE000_ED14;
  private static final int SHCSR = 0xE000_ED24;
  private static final int CFSR = 0xE000_ED28;
  private static final int HFSR = 0xE000_ED2C;
  private static final int MMFAR = 0xE000_ED34;
  private static final int BFAR = 0xE000_ED38;
  private static final int DHCSR = 0xE000_EDF0;
  private static final int DEMCR = 0xE000_EDFC;
  private static final int STIR = 0xE000_EF00;
  private static final int FPCCR = 0xE000_EF34;
  private static final int FPDSCR = 0xE000_EF3C;

  /** In order. */
  private static final int[] REGISTERS = {
    DWT_CTRL, CYCCNT, ICTR, ACTLR, CCR, SHCSR, CFSR, HFSR, MMFAR, BFAR, CPACR, DHCSR, DEMCR, STIR,
    FPCCR, FPDSCR
  };

  /** Two bits each for the GPIO, double and redundancy coprocessors, and four for the FPU. */
  private static final int COPROCESSORS = 0x00F0_C303;

  private static final int FORCED = 1 << 30;
  private static final int MEMORY_FAULT = 4;

  private final Nvic nvic;
  private final Clock clock;
  private final int[] words = new int[REGISTERS.length];

  /**
   * CPACR, apart since each instruction of the FPU needs it. Code that no start-up runs has all.
   */
  private int coprocessors = COPROCESSORS;

  /** The cycle up to which CYCCNT has counted. */
  private long countedTo;

  MainlineControl(Nvic nvic, Clock clock) {
    this.nvic = nvic;
    this.clock = clock;
    reset();
    coprocessors = COPROCESSORS;
  }

  void reset() {
    Arrays.fill(words, 0);
    coprocessors = 0;
    set(ICTR, 1);
    set(CCR, 0x201);
    set(FPCCR, 0xC000_0004);
  }

  boolean owns(int address) {
    return nvic.processor().isMainline() && Arrays.binarySearch(REGISTERS, address) >= 0;
  }

  int read(int address) {
    count();
    return address == CPACR ? coprocessors : get(address);
  }

  /** Takes the whole new word, and apart from it the bits that were written. */
  void write(int address, int value, int bits) {
    count();
    switch (address) {
      case CPACR -> coprocessors = value & COPROCESSORS;
      case CFSR, HFSR -> set(address, get(address) & ~bits);
      case STIR -> nvic.pendIrqs(value < nvic.processor().irqs() ? 1L << value : 0);
      case SHCSR -> set(SHCSR, value & 0xF_0000);
      case FPDSCR -> set(FPDSCR, value & Floats.MODES);
      case ICTR, DHCSR -> {
        // Read-only, with no debugger.
      }
      default -> set(address, value);
    }
  }

  /** Notes a fault, and makes its handler due if that is enabled. Otherwise it is a HardFault. */
  boolean raise(Halt fault) {
    int status = fault.status();
    int kind = Integer.numberOfTrailingZeros(status) < 8 ? 0 : (status & 0xFF00) != 0 ? 1 : 2;
    set(CFSR, get(CFSR) | status);
    if (kind < 2) {
      set(kind == 0 ? MMFAR : BFAR, fault.address());
    }
    if (status != 0 && (get(SHCSR) >> (16 + kind) & 1) != 0 && nvic.raise(MEMORY_FAULT + kind)) {
      return true;
    }
    set(HFSR, get(HFSR) | FORCED);
    return nvic.raise(Nvic.HARD_FAULT);
  }

  boolean enables(int coprocessor) {
    return (coprocessors >> (2 * coprocessor) & 1) != 0;
  }

  boolean allowsUnaligned() {
    return nvic.processor().isMainline() && (get(CCR) & 1 << 3) == 0;
  }

  boolean trapsDivisionByZero() {
    return (get(CCR) & 1 << 4) != 0;
  }

  /** Tells whether use of the FPU gives later exception frames its registers. */
  boolean preservesFpu() {
    return get(FPCCR) < 0;
  }

  /** Returns the modes of FPSCR for a context that uses the FPU for the first time. */
  int fpuDefaults() {
    return get(FPDSCR);
  }

  private void count() {
    set(CYCCNT, get(CYCCNT) + (get(DWT_CTRL) & 1) * (int) (clock.now() - countedTo));
    countedTo = clock.now();
  }

  private int get(int address) {
    return words[Arrays.binarySearch(REGISTERS, address)];
  }

  private void set(int address, int value) {
    words[Arrays.binarySearch(REGISTERS, address)] = value;
  }
}
