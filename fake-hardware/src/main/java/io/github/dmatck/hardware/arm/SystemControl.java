package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.Nvic.FIRST_IRQ;
import static io.github.dmatck.hardware.arm.Nvic.NMI;
import static io.github.dmatck.hardware.arm.Nvic.PENDSV;
import static io.github.dmatck.hardware.arm.Nvic.SVCALL;
import static io.github.dmatck.hardware.arm.Nvic.SYSTICK;

import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;

/** The registers of the NVIC and the SCB (H67). {@link SysTick} is apart. */
public final class SystemControl implements RegisterBlock {
  public static final int ISER = 0xE000_E100;
  public static final int ICER = 0xE000_E180;
  public static final int ISPR = 0xE000_E200;
  public static final int ICPR = 0xE000_E280;
  public static final int IPR0 = 0xE000_E400;
  public static final int CPUID = 0xE000_ED00;
  public static final int ICSR = 0xE000_ED04;
  public static final int VTOR = 0xE000_ED08;
  public static final int AIRCR = 0xE000_ED0C;
  public static final int SCR = 0xE000_ED10;
  public static final int SHPR2 = 0xE000_ED1C;
  public static final int SHPR3 = 0xE000_ED20;

  private static final int CCR = 0xE000_ED14;
  private static final int ALIGNS_STACK_AND_TRAPS = 0x208;
  private static final int CORTEX_M0_PLUS = 0x410C_C601;
  private static final int AIRCR_AS_READ = 0xFA05_0000;
  private static final int PRIORITY_BITS = 0xC0;

  private static final int SLEEPONEXIT = 1 << 1;
  private static final int SLEEPDEEP = 1 << 2;
  private static final int SEVONPEND = 1 << 4;

  // Positions in ICSR.
  private static final int NMIPENDSET = 31;
  private static final int PENDSVSET = 28;
  private static final int PENDSVCLR = 27;
  private static final int PENDSTSET = 26;
  private static final int PENDSTCLR = 25;
  private static final int ISRPENDING = 22;
  private static final int VECTPENDING = 12;

  private final Nvic nvic;
  private final Mpu mpu;
  private final ObserverSlot observer;
  private int sleepControl;

  /** Makes the registers of a controller. */
  public SystemControl(Nvic nvic, Mpu mpu, ObserverSlot observer) {
    this.mpu = mpu;
    this.nvic = nvic;
    this.observer = observer;
  }

  /** Says what the model lacks at an address that it has reported, if that has a name. */
  public static String describeLack(int address) {
    return address == AIRCR
        ? "a reset of one core alone (SYSRESETREQ)"
        : address == Mpu.CTRL ? "the MPU for unprivileged code" : "";
  }

  @Override
  public String registerName(int address) {
    return switch (address) {
      case ISER -> "NVIC_ISER";
      case ICER -> "NVIC_ICER";
      case ISPR -> "NVIC_ISPR";
      case ICPR -> "NVIC_ICPR";
      case CPUID -> "CPUID";
      case ICSR -> "ICSR";
      case VTOR -> "VTOR";
      case AIRCR -> "AIRCR";
      case SCR -> "SCR";
      case SHPR2 -> "SHPR2";
      case SHPR3 -> "SHPR3";
      default -> isIpr(address) ? "NVIC_IPR" + (address - IPR0) / 4 : "";
    };
  }

  @Override
  public int read(int address) {
    return switch (address) {
      case ISER, ICER -> irqsOf(nvic.enabled());
      case ISPR, ICPR -> irqsOf(nvic.readPending());
      case CPUID -> CORTEX_M0_PLUS;
      case ICSR -> status();
      case VTOR -> nvic.vectorTable();
      case AIRCR -> AIRCR_AS_READ;
      case SCR -> sleepControl;
      case SHPR2 -> nvic.priority(SVCALL) << 24;
      case SHPR3 -> nvic.priority(SYSTICK) << 24 | nvic.priority(PENDSV) << 16;
      case CCR -> ALIGNS_STACK_AND_TRAPS;
      default -> Mpu.owns(address) ? mpu.read(address) : readPriorities(address);
    };
  }

  @Override
  public void write(int address, int value) {
    long irqs = Integer.toUnsignedLong(value) << FIRST_IRQ;
    switch (address) {
      case ISER -> nvic.setEnabled(nvic.enabled() | irqs);
      case ICER -> nvic.setEnabled(nvic.enabled() & ~irqs);
      case ISPR -> nvic.pend(irqs);
      case ICPR -> nvic.unpend(irqs);
      case CPUID, CCR -> { // Read-only.
      }
      case ICSR -> control(value);
      case VTOR -> nvic.setVectorTable(value & ~0xFF);
      case SCR -> setSleepControl(value);
      case SHPR2 -> setPriority(SVCALL, value);
      case SHPR3 -> {
        setPriority(PENDSV, value);
        setPriority(SYSTICK, value);
      }
      default -> {
        if (Mpu.owns(address)) {
          mpu.write(address, value);
        } else {
          writePriorities(address, value);
        }
      }
    }
  }

  @Override
  public boolean isStill(int address) {
    return address == ISPR || address == ICPR || address == ICSR;
  }

  @Override
  public void setHeldInReset(boolean held) {
    sleepControl = 0;
  }

  private int status() {
    long pending = nvic.readPending();
    return (int) (bit(pending, NMI) << NMIPENDSET)
        | (int) (bit(pending, PENDSV) << PENDSVSET)
        | (int) (bit(pending, SYSTICK) << PENDSTSET)
        | (irqsOf(pending) == 0 ? 0 : 1 << ISRPENDING)
        | nvic.mostUrgent() << VECTPENDING
        | nvic.current();
  }

  private void control(int value) {
    nvic.unpend(bit(value, PENDSVCLR) << PENDSV | bit(value, PENDSTCLR) << SYSTICK);
    nvic.pend(
        bit(value, NMIPENDSET) << NMI
            | bit(value, PENDSVSET) << PENDSV
            | bit(value, PENDSTSET) << SYSTICK);
  }

  private void setSleepControl(int value) {
    if (!nvic.setSleepOnExit((value & SLEEPONEXIT) != 0)) {
      observer.get().unmodelled(SCR);
    }
    sleepControl = value & (SLEEPDEEP | SEVONPEND | SLEEPONEXIT);
    nvic.setEventOnPend((value & SEVONPEND) != 0);
  }

  private int readPriorities(int address) {
    if (!isIpr(address)) {
      observer.get().unmodelled(address);
      return 0;
    }
    int word = 0;
    for (int lane = 0; lane < 4; lane++) {
      word |= nvic.priority(FIRST_IRQ + address - IPR0 + lane) << (8 * lane);
    }
    return word;
  }

  private void writePriorities(int address, int word) {
    if (!isIpr(address)) {
      observer.get().unmodelled(address);
      return;
    }
    for (int lane = 0; lane < 4; lane++) {
      setPriority(FIRST_IRQ + address - IPR0 + lane, word);
    }
  }

  /** Priority registers hold four exceptions each, in the order of their numbers. */
  private void setPriority(int number, int word) {
    nvic.setPriority(number, (word >>> (8 * (number % 4))) & PRIORITY_BITS);
  }

  private static boolean isIpr(int address) {
    return address >= IPR0 && address < IPR0 + Nvic.IRQS;
  }

  private static int irqsOf(long exceptions) {
    return (int) (exceptions >>> FIRST_IRQ);
  }

  private static long bit(long bits, int position) {
    return (bits >>> position) & 1;
  }
}
