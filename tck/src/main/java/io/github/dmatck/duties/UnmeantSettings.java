package io.github.dmatck.duties;

import io.github.dmatck.hardware.board.Pwm;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.peripherals.SerialPorts;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.rules.Duty;
import io.github.dmatck.symbols.Symbols;
import java.util.HashSet;
import java.util.Set;

/** Holds the DMA to addresses that can be meant (USE-8), in bounds (USE-1) and alive (USE-5). */
final class AddressChecks {
  private static final int NULL_PAGE = 0x100;
  private static final int LONGEST_RUN_OF_REGISTERS = 16;
  private static final int MOST_RINGS = 64;
  private static final int FLASH_PAGE = 256;

  private final transient Symbols symbols;
  private final Breaches breaches;
  private final History history;

  /** The rings that a transfer has entered at their start, so that a later one may resume. */
  private final Set<Integer> rings = new HashSet<>();

  AddressChecks(Symbols symbols, Breaches breaches, History history) {
    this.symbols = symbols;
    this.breaches = breaches;
    this.history = history;
  }

  void begin(Pass pass, boolean pacedByPeripheral) {
    int base = pass.base;
    if (base >= 0 && base < NULL_PAGE) {
      unmeant(pass, "is a null pointer, or lies just past one", "Check the pointer first.");
    } else if (pass.writes && (MemoryMap.isRom(base) || MemoryMap.isFlash(base))) {
      unmeant(
          pass,
          "is read-only memory, so the writes are lost",
          "Give it a buffer in RAM, and check that source and destination are not swapped.");
    } else if (base % pass.size != 0) {
      unmeant(
          pass,
          "is not aligned to the transfer's " + pass.size + " bytes",
          "Align the buffer, or move smaller words.");
    } else if (MemoryMap.isSram(base) || MemoryMap.isFlash(base)) {
      checkRing(pass);
    } else if (pacedByPeripheral
        && isFifo(base)
        && pass.high() - pass.low() > 4 * LONGEST_RUN_OF_REGISTERS) {
      unmeant(
          pass,
          "is a peripheral's register, and is incremented",
          "Turn that side's increment off.");
    }
  }

  /** Takes the access that a pass is making. */
  void access(Pass pass, Owner owner, int address, long cycle) {
    String access = pass.verb() + " " + Words.address(address);
    if (owner.dead) {
      report(
          Duty.USE_5,
          true,
          access + ", in " + dead(owner) + ".",
          outlive(owner),
          pass,
          address,
          cycle);
    } else if (!crossesObjectsOnPurpose(pass, owner)) {
      // Constants in flash share their bytes, and a read may round up to a whole word.
      boolean mayBeMeant =
          !pass.writes
              && ((address < owner.end
                      && address >= owner.start
                      && pass.high() - owner.end < pass.size)
                  || (MemoryMap.isFlash(address) && pass.base != owner.start));
      String side = address < owner.start ? ", before " : ", past the end of ";
      report(
          Duty.USE_1,
          !mayBeMeant,
          access
              + side
              + owner.describe()
              + ". The transfer began at "
              + Words.address(pass.base)
              + ", for "
              + Words.amount((int) pass.count, pass.size)
              + ".",
          pass.redirected
              ? "Wait for the channel, or abort it, before it is set up again. A busy one takes the"
                  + " new address at once, and keeps its old count."
              : "Count transfers and not bytes, and set the address again before a channel is"
                  + " restarted.",
          pass,
          address,
          cycle);
    }
    pass.settled = true;
  }

  void fault(Pass pass, int address, long cycle) {
    report(
        Duty.USE_8,
        true,
        pass.verb() + " " + Words.address(address) + ", where it can reach nothing: a bus error.",
        "Check the address and the count. The DMA cannot reach SIO or the core's own registers.",
        pass,
        address,
        cycle);
  }

  /** Takes a pass that is still running as the program ends. */
  void finish(Pass pass) {
    Owner owner = pass.owner;
    if (owner != null && owner.dead) {
      report(
          Duty.USE_5,
          false,
          "is still waiting to touch " + dead(owner) + ".",
          outlive(owner),
          pass,
          pass.base,
          -1);
    }
  }

  static String dead(Owner owner) {
    return owner.describe() + " that was " + (owner.kind == Owner.Kind.HEAP ? "freed" : "popped");
  }

  static String outlive(Owner owner) {
    return "Wait for the transfer, or abort it, before "
        + (owner.kind == Owner.Kind.HEAP
            ? "the block is freed."
            : "the function returns. Or make the buffer static.");
  }

  /** Tells whether it takes a whole section, or pages of flash whatever they hold. */
  private boolean crossesObjectsOnPurpose(Pass pass, Owner owner) {
    int high = (int) pass.high();
    return (symbols.isMark(pass.base) && symbols.isMark(high))
        || (MemoryMap.isFlash(pass.base)
            && (pass.base | high) % FLASH_PAGE == 0
            && (owner.start | owner.end) % FLASH_PAGE != 0);
  }

  private void checkRing(Pass pass) {
    int start = pass.base & ~pass.mask;
    if (pass.mask != -1 && start == pass.base && rings.size() < MOST_RINGS) {
      rings.add(start);
    } else if (pass.wraps() && start != pass.base && !rings.contains(start)) {
      Owner owner = pass.owner;
      // An object that has room for the ring only where it is aligned was entered halfway.
      boolean isAligned =
          owner != null
              && owner.start <= start
              && owner.holds(start, pass.mask + 1)
              && !owner.holds(pass.base, pass.mask + 1);
      if (!isAligned) {
        unmeant(
            pass,
            "is not aligned to its ring of %s bytes, so it wraps to %s"
                .formatted(pass.mask + 1, Words.address(start)),
            "Align the buffer to the ring's size.");
      }
    }
  }

  /** The SPIs, the UARTs, the ADC and the PIOs, whose requests are for a single register. */
  private static boolean isFifo(int address) {
    return (address >= SerialPorts.UART0_BASE && address < Pwm.BASE)
        || (address >= MemoryMap.PIO0_BASE && address < MemoryMap.AHB_END);
  }

  private void unmeant(Pass pass, String why, String cure) {
    String side = pass.writes ? "destination" : "source";
    report(
        Duty.USE_8,
        true,
        "has the %s %s, which %s.".formatted(side, Words.address(pass.base), why),
        cure,
        pass,
        pass.base,
        -1);
  }

  private void report(
      Duty duty, boolean isError, String message, String cure, Pass pass, int address, long cycle) {
    pass.settled = true;
    breaches.add(
        new Breach(duty, isError, message, cure, pass, address, cycle, null, history.latest()));
  }
}
