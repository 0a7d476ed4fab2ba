package io.github.dmatck.hardware.arm;

/** The kinds of core. */
public enum Processor {
  /** ARMv6-M. */
  CORTEX_M0_PLUS(32, 0x410C_C601, 0xC0),
  /** ARMv8-M Mainline with DSP and a single-precision FPU, always in its secure state. */
  CORTEX_M33(52, 0x411F_D210, 0xF0);

  final int cpuid;
  final int priorityBits;
  private final int irqs;

  Processor(int irqs, int cpuid, int priorityBits) {
    this.irqs = irqs;
    this.cpuid = cpuid;
    this.priorityBits = priorityBits;
  }

  /** Returns how many IRQs it has. */
  public int irqs() {
    return irqs;
  }

  /** Tells whether it has what ARMv6-M lacks. */
  public boolean isMainline() {
    return this == CORTEX_M33;
  }
}
