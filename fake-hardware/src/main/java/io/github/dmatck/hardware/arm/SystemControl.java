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

  private static final int IABR = 0xE000_E300;
  private static final int SHPR1 = 0xE000_ED18;
  private static final int CCR = 0xE000_ED14;
  private static final int ALIGNS_STACK_AND_TRAPS = 0x208;

  private static final int AIRCR_AS_READ = 0xFA05_0000;
  private static final int AIRCR_KEY = 0x05FA_0000;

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
  private final MainlineControl mainline;
  private final ObserverSlot observer;
  private int sleepControl;

  /** Makes the registers of a controller. */
  public SystemControl(Nvic nvic, Mpu mpu, MainlineControl mainline, ObserverSlot observer) {
    this.mainline = mainline;
    this.mpu = mpu;
    this.nvic = nvic;
    this.observer = observer;
  }

  /** Says what the model lacks at an address that it has reported, if that has a name. */
  public static String describeLack(int address) {
    return switch (address) {
      case AIRCR -> "a reset of one core alone (SYSRESETREQ)";
      case Mpu.CTRL -> "the MPU for unprivileged code";
      case MainlineControl.CPACR -> "the double coprocessor outside the SDK's sequences";
      default ->
          address >>> 5 == MainlineControl.TRUST_ZONE >>> 5 || (address & 0x2_0000) != 0
              ? "TrustZone"
              : "";
    };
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
    if (mainline.owns(address)) {
      return mainline.read(address);
    }
    int shift = 8 * (address & 4);
    return switch (firstWordOf(address)) {
      case ISER, ICER -> (int) (nvic.enabledIrqs() >>> shift);
      case ISPR, ICPR -> (int) (Nvic.irqsOf(nvic.readPending()) >>> shift);
      case CPUID -> nvic.processor().cpuid;
      case ICSR -> status();
      case VTOR -> nvic.vectorTable();
      case AIRCR -> AIRCR_AS_READ | nvic.grouping() << 8;
      case SCR -> sleepControl;
      case CCR -> ALIGNS_STACK_AND_TRAPS;
      default ->
          mpu.owns(address)
              ? mpu.read(address)
              : isMainline() && (address & ~4) == IABR
                  ? (int) (Nvic.irqsOf(nvic.active()) >>> shift)
                  : readPriorities(address);
    };
  }

  /** A Cortex-M33 takes single bytes. */
  @Override
  public void write(int address, int value, int lanes) {
    boolean merges =
        isMainline() && lanes != -1 && (mainline.owns(address) || firstOfPriorities(address) != 0);
    int word = merges ? (read(address) & ~lanes) | (value & lanes) : value;
    if (mainline.owns(address)) {
      mainline.write(address, word, value & lanes);
    } else {
      write(address, word);
    }
  }

  @Override
  public void write(int address, int value) {
    long irqs = Integer.toUnsignedLong(value) << (8 * (address & 4));
    switch (firstWordOf(address)) {
      case ISER -> nvic.enableIrqs(nvic.enabledIrqs() | irqs);
      case ICER -> nvic.enableIrqs(nvic.enabledIrqs() & ~irqs);
      case ISPR -> nvic.pendIrqs(irqs);
      case ICPR -> nvic.unpend(nvic.setOf(irqs));
      case CPUID, CCR -> {
        // Read-only.
      }
      case ICSR -> control(value);
      case VTOR -> nvic.setVectorTable(value & (isMainline() ? ~0x7F : ~0xFF));
      case SCR -> setSleepControl(value);
      default -> {
        if (mpu.owns(address)) {
          mpu.write(address, value);
        } else if (isMainline() && address == AIRCR && (value & ~0x700) == AIRCR_KEY) {
          nvic.setGrouping(value >> 8 & 7);
        } else {
          writePriorities(address, value);
        }
      }
    }
  }

  /** A Cortex-M33 has two words for each set of IRQs. */
  private int firstWordOf(int address) {
    return isMainline() && address < IABR ? address & ~4 : address;
  }

  private boolean isMainline() {
    return nvic.processor().isMainline();
  }

  @Override
  public boolean isStill(int address) {
    return firstWordOf(address) == ISPR || firstWordOf(address) == ICPR || address == ICSR;
  }

  @Override
  public void setHeldInReset(boolean held) {
    sleepControl = 0;
  }

  private int status() {
    long pending = nvic.readPending();
    return toBit(pending, NMI, NMIPENDSET)
        | toBit(pending, PENDSV, PENDSVSET)
        | toBit(pending, SYSTICK, PENDSTSET)
        | (Nvic.irqsOf(pending) == 0 ? 0 : 1 << ISRPENDING)
        | nvic.mostUrgent() << VECTPENDING
        | nvic.current();
  }

  private void control(int value) {
    nvic.unpend(toSet(value, PENDSVCLR, PENDSV) | toSet(value, PENDSTCLR, SYSTICK));
    nvic.pend(
        toSet(value, NMIPENDSET, NMI)
            | toSet(value, PENDSVSET, PENDSV)
            | toSet(value, PENDSTSET, SYSTICK));
  }

  private void setSleepControl(int value) {
    if (!nvic.setSleepOnExit((value & SLEEPONEXIT) != 0)) {
      observer.get().unmodelled(SCR);
    }
    sleepControl = value & (SLEEPDEEP | SEVONPEND | SLEEPONEXIT);
    nvic.setEventOnPend((value & SEVONPEND) != 0);
  }

  private int readPriorities(int address) {
    int first = firstOfPriorities(address);
    if (first == 0) {
      observer.get().unmodelled(address);
      return 0;
    }
    int word = 0;
    for (int lane = 0; lane < 4; lane++) {
      word |= nvic.priority(first + lane) << (8 * lane);
    }
    return word;
  }

  private void writePriorities(int address, int word) {
    int first = firstOfPriorities(address);
    if (first == 0) {
      observer.get().unmodelled(address);
      return;
    }
    for (int number = first; number < first + 4; number++) {
      if (number >= PENDSV || number == SVCALL || Nvic.isFault(number)) {
        nvic.setPriority(number, (word >>> (8 * (number % 4))) & nvic.processor().priorityBits);
      }
    }
  }

  /** Returns the first of the four exceptions whose priorities a register holds, or 0. */
  private int firstOfPriorities(int address) {
    if (isIpr(address)) {
      return FIRST_IRQ + address - IPR0;
    }
    return address >= (isMainline() ? SHPR1 : SHPR2) && address <= SHPR3 ? address - SHPR1 + 4 : 0;
  }

  private boolean isIpr(int address) {
    return address >= IPR0 && address < IPR0 + nvic.processor().irqs();
  }

  private static int toBit(long exceptions, int number, int position) {
    return (exceptions & Nvic.bit(number)) == 0 ? 0 : 1 << position;
  }

  private static long toSet(int value, int position, int number) {
    return (value >>> position & 1) * Nvic.bit(number);
  }
}
