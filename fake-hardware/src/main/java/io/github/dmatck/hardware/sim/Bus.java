package io.github.dmatck.hardware.sim;

import static io.github.dmatck.hardware.sim.MemoryMap.PPB_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.SIO_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.SRAM_BASE;

/**
 * One core's side of the bus. It takes no time itself. Loads are zero-extended, and an unaligned or
 * unmapped access throws {@link Halt}.
 */
public final class Bus {
  /** Enough for the three cycles of a read and the four of a write (H7). */
  private static final int APB_WAIT_STATES = 3;

  private final int core;
  private final MemoryMap map;
  private final Fabric fabric;
  private final Sram sram;
  private final Hearsay hearsay;
  private final ObserverSlot observer;

  /** Connects the core of this number to the crossbar. */
  public Bus(int core, Fabric fabric, ObserverSlot observer) {
    this.core = core;
    this.fabric = fabric;
    map = fabric.map();
    this.sram = fabric.sram();
    this.hearsay = fabric.hearsay();
    this.observer = observer;
  }

  /** Returns the SRAM, for accesses that need no bus. */
  public Sram sram() {
    return sram;
  }

  /** Returns where things are. */
  public MemoryMap map() {
    return map;
  }

  /** See {@link RegisterBlock#tellsTime}. */
  public boolean tellsTime(int address) {
    return map.isApb(address) && fabric.tellsTime(address);
  }

  /** Returns the number of its core. */
  public int core() {
    return core;
  }

  /** Returns what the cores have heard of each other. */
  public Hearsay hearsay() {
    return hearsay;
  }

  /** Returns what is decoded of the memory around an address. */
  public DecodedCode codeAt(int address) {
    return fabric.codeAt(address);
  }

  /** Keeps a decoded instruction until its memory changes. */
  public void remember(int address, long instruction) {
    fabric.remember(core, address, instruction);
  }

  /** Loads a byte. */
  public int load8(int address) {
    return load(address, 1);
  }

  /** Loads a halfword. */
  public int load16(int address) {
    return load(address, 2);
  }

  /** Loads a word. */
  public int load32(int address) {
    return load(address, 4);
  }

  /** Stores the low byte of {@code value}. */
  public void store8(int address, int value) {
    store(address, 1, value & 0xFF);
  }

  /** Stores the low halfword of {@code value}. */
  public void store16(int address, int value) {
    store(address, 2, value & 0xFFFF);
  }

  /** Stores a word. */
  public void store32(int address, int value) {
    store(address, 4, value);
  }

  /** Reports a memory barrier. The bus itself never reorders (H74). */
  public void fence() {
    observer.get().fence(core);
  }

  /** Fetches half an instruction from flash, SRAM or ROM, unseen by the observer. */
  public int fetch16(int address) {
    if ((address & 1) == 0 && map.holdsPrograms(address)) {
      return fabric.read(map.canonical(address), 2);
    }
    if ((address & 1) == 0 && fabric.rom().has(address, 2)) {
      return fabric.rom().read(address, 2);
    }
    if (map.isRom(address)) {
      observer.get().unmodelled(address);
    }
    throw Halt.fault(Halt.NO_CODE, "no code to run at", address);
  }

  /** Says that the core needs what the model lacks of a register. */
  public void reportUnmodelled(int address) {
    observer.get().unmodelled(address);
  }

  /** See {@link ChipObserver#needsEveryPollFrom}. */
  public long needsEveryPollFrom() {
    return Math.min(
        observer.get().needsEveryPollFrom(), observer.interposer().needsEveryPollFrom());
  }

  /** Tells whether a word is memory, or a register that {@link RegisterBlock#isStill is still}. */
  public boolean isStill(int address) {
    return isRegister(address) ? fabric.isStill(core, address) : fabric.accepts(address, false);
  }

  /** See {@link RegisterBlock#steadyUntil}. Nothing is sure of memory. */
  public long steadyUntil(int address) {
    return isRegister(address) ? fabric.steadyUntil(core, address) : 0;
  }

  /** Reads a word that {@link #isStill}, unseen by the observer. */
  public int peek(int address) {
    return isRegister(address) ? fabric.readRegister(core, address) : fabric.read(address, 4);
  }

  /** Returns how many cycles longer than one to SRAM an access takes. SIO's take one fewer. */
  public int waitStates(int address) {
    if (map.isApb(address)) {
      return APB_WAIT_STATES;
    }
    return (address & ~0xFFF) == SIO_BASE ? -1 : 0;
  }

  /** Loads 1, 2 or 4 bytes. */
  public int load(int address, int size) {
    if (!map.isStriped(address) || (address & (size - 1)) != 0) {
      return loadElsewhere(address, size);
    }
    int value = sram.load(address - SRAM_BASE, size);
    if (hearsay.isOn()) {
      hearsay.loaded(core, address);
    }
    if (sram.isWatched(address - SRAM_BASE)) {
      observer.get().cpuLoad(core, address, size, value);
    }
    return value;
  }

  /** Stores a value that fits in its 1, 2 or 4 bytes. */
  public void store(int address, int size, int value) {
    if (!map.isStriped(address) || (address & (size - 1)) != 0) {
      storeElsewhere(address, size, value);
      return;
    }
    if (sram.isWatched(address - SRAM_BASE)) {
      observer.get().cpuStore(core, address, size, value);
    }
    if (hearsay.isOn()) {
      hearsay.stored(core, address);
    }
    sram.store(address - SRAM_BASE, size, value);
  }

  private int loadElsewhere(int address, int size) {
    if ((address & (size - 1)) != 0) {
      throw Halt.fault(Halt.UNALIGNED, "unaligned " + size + "-byte load from", address);
    }
    if (map.isFlash(address)) {
      return fabric.read(address, size);
    }
    if (isRegister(address) && !fabric.faults(address)) {
      int word = fabric.readFor(core, address & ~3);
      observer.interposer().afterRead(address & ~3);
      return Lanes.extract(word, address, size);
    }
    if (map.isSram(address)) {
      return load(map.canonical(address), size);
    }
    if (!fabric.accepts(address, false)) {
      throw Halt.fault(Halt.BUS_ERROR, "bus error on a load from", address);
    }
    if (Rom.isNearNull(address)) {
      observer.get().nullPointer(address, false);
    }
    if (map.isRom(address) && !fabric.rom().has(address, size)) {
      observer.get().unmodelled(address);
    }
    return fabric.read(address, size);
  }

  private void storeElsewhere(int address, int size, int value) {
    if ((address & (size - 1)) != 0) {
      throw Halt.fault(Halt.UNALIGNED, "unaligned " + size + "-byte store to", address);
    }
    if (isRegister(address) && !fabric.faults(address)) {
      observer.interposer().beforeWrite(address & ~3, Lanes.replicate(value, size));
      fabric.writeFor(Master.core(core), address, size, value);
    } else if (map.isSram(address)) {
      store(map.canonical(address), size, value);
    } else if (Rom.isNearNull(address)) {
      observer.get().nullPointer(address, true);
    } else if (fabric.accepts(address, true)) {
      fabric.write(address, size, value);
    } else {
      throw Halt.fault(Halt.BUS_ERROR, "bus error on a store to", address);
    }
  }

  /** The core also reaches SIO and its private peripherals, which the DMA cannot (H9). */
  private boolean isRegister(int address) {
    return map.isRegister(address)
        || (address & ~0xFFF) == SIO_BASE
        || (address & ~0xF_FFFF) == PPB_BASE;
  }
}
