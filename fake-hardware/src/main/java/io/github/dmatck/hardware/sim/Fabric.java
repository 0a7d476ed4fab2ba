package io.github.dmatck.hardware.sim;

import static io.github.dmatck.hardware.sim.MemoryMap.AHB_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.APB_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.BLOCK_SIZE;
import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_END;
import static io.github.dmatck.hardware.sim.MemoryMap.SRAM_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.UNSTRIPED_END;

import org.jspecify.annotations.Nullable;

/**
 * The crossbar that the CPU and the DMA share: it finds the slave for an address. Accesses must be
 * aligned, and SRAM addresses {@linkplain MemoryMap#canonical canonical}.
 */
public final class Fabric {

  public static final int USB_BASE = 0x5011_0000;

  // Every chip has the same slots, and leaves some of them empty.
  private static final int APB_SLOTS = 0x60;
  private static final int AHB_SLOTS = 8;
  private static final int AHB_SLOT_SIZE = 0x10_0000;

  /** The first of one for each 16 MiB from the flash's base on. */
  private static final int XIP_SLOT = APB_SLOTS + AHB_SLOTS;

  private static final int USB_SLOT = XIP_SLOT + 16;
  private static final int NO_SLOT = USB_SLOT + 1;

  // Each core has its own.
  private static final int SIO_SLOT = NO_SLOT + 1;
  private static final int PPB_SLOT = SIO_SLOT + Master.MOST_CORES;

  /** How far past its end an incompletely decoded memory might repeat. */
  private static final int SRAM_MIRROR_SIZE = 0x4_0000;

  private final MemoryMap map;
  private final Rom rom;
  private final Sram sram;
  private final Flash flash;
  private final ObserverSlot observer;
  private final @Nullable Socket[] sockets = new Socket[PPB_SLOT + Master.MOST_CORES];
  private final transient DecodedCode romCode = new DecodedCode(0, Rom.END);
  private transient @Nullable CodeWatcher codeWatcher;
  private final Hearsay hearsay = new Hearsay();
  private transient boolean areOutskirtsTouched;
  private boolean isCacheOn = true;

  /** Connects the memories. Every register is unmodelled until its block is attached. */
  public Fabric(Rom rom, Sram sram, Flash flash, ObserverSlot observer) {
    this.rom = rom;
    map = sram.map();
    this.sram = sram;
    this.flash = flash;
    this.observer = observer;
  }

  /** Puts a block at its base address. SIO and the PPB are this core's, and all else is shared. */
  public Socket attach(int core, int base, RegisterBlock peripheral) {
    if (slotOf(base) == NO_SLOT) {
      throw new IllegalArgumentException(String.format("no block starts at 0x%08X", base));
    }
    Socket socket = new Socket(peripheral, this, observer);
    sockets[slotOf(core, base)] = socket;
    return socket;
  }

  /** Returns where things are. */
  public MemoryMap map() {
    return map;
  }

  Rom rom() {
    return rom;
  }

  /** Returns what the cores have heard of each other. */
  public Hearsay hearsay() {
    return hearsay;
  }

  /**
   * Returns the decoded code of the memory that an address is in, or of another if it is in none.
   */
  DecodedCode codeAt(int address) {
    return address >= SRAM_BASE ? sram.code() : address >= Rom.END ? flash.code() : romCode;
  }

  /** Keeps a decoded instruction until its memory changes. Those at an alias are not kept. */
  void remember(int core, int address, long instruction) {
    if (codeWatcher != null && !codeWatcher.comesTo(core, address)) {
      return;
    }
    if (map.isStriped(address)) {
      sram.remember(address, instruction);
    } else if (map.isRom(address)) {
      romCode.put(address, instruction);
    } else {
      flash.code().put(address, instruction);
    }
  }

  /** Adds a watcher, and returns what takes it off again, with any that came after it. */
  public Runnable watchCode(CodeWatcher added) {
    CodeWatcher before = codeWatcher;
    codeWatcher = before == null ? added : before.and(added);
    rewatchCode();
    return () -> codeWatcher = before;
  }

  /** Shows any watcher each instruction once more. */
  public void rewatchCode() {
    if (codeWatcher != null) {
      sram.code().forgetAll();
      flash.code().forgetAll();
      romCode.forgetAll();
    }
  }

  /** Tells whether an address belongs to the block that starts at {@code base}. */
  public static boolean isInBlock(int address, int base) {
    return slotOf(base) == NO_SLOT
        ? (address & -BLOCK_SIZE) == base
        : slotOf(address) == slotOf(base);
  }

  /** Notes that a block which is not {@linkplain RegisterBlock#isCentral central} may change. */
  public void touchOutskirts() {
    areOutskirtsTouched = true;
  }

  /** Tells whether one may have changed since this was last asked. */
  public boolean takeTouch() {
    boolean touched = areOutskirtsTouched;
    areOutskirtsTouched = false;
    return touched;
  }

  /** Tells whether RESETS holds the block at an address. */
  public boolean isHeldInReset(int address) {
    Socket socket = sockets[slotOf(address)];
    return socket != null && socket.isHeld();
  }

  /** See {@link RegisterBlock#registerName}. */
  public String registerName(int address) {
    Socket socket = sockets[slotOf(address)];
    return socket == null ? "" : socket.peripheral().registerName(address);
  }

  /** Tells whether a slave takes the access; if none does, it is a bus error. */
  public boolean accepts(int address, boolean write) {
    if (map.isStriped(address) || map.isRom(address)) {
      return true;
    }
    if (map.isRegister(address)) {
      return !faults(address);
    }
    if (map.isFlash(address)) {
      return !write || address < FLASH_END;
    }
    return mirrored(address) != address && observer.chooses(Alternative.MEMORY_REPEATS);
  }

  /** Tells whether an address is that of a register which the model lacks. */
  public boolean lacks(int address) {
    if (map.isStriped(address) || !map.isRegister(address)) {
      return false;
    }
    Socket socket = sockets[slotOf(address)];
    return socket == null || socket.lacks(address & ~3);
  }

  /** See {@link RegisterBlock#showsOutside}. */
  public boolean showsOutside(int address) {
    Socket socket = sockets[slotOf(address)];
    return socket != null && socket.peripheral().showsOutside(address);
  }

  /** See {@link RegisterBlock#irqsFromOutside}. */
  public long irqsFromOutside() {
    long irqs = 0;
    for (Socket socket : sockets) {
      irqs |= socket == null ? 0 : socket.peripheral().irqsFromOutside();
    }
    return irqs;
  }

  /** Says whether the flash's cache is enabled, and so no RAM (H3). */
  public void setCacheOn(boolean on) {
    isCacheOn = on;
  }

  /** But for that cache, only a less likely chip gives a bus error for a register. */
  boolean faults(int register) {
    if (map.isCacheRam(register) || !observer.followsAny()) {
      return isCacheOn && map.isCacheRam(register) && !lacks(register);
    }
    Socket socket = sockets[slotOf(register)];
    return socket != null && socket.faults(register & ~3);
  }

  /** Returns what an address just past a memory's end may repeat, and any other as it is. */
  private int mirrored(int address) {
    if (within(address, map.romEnd(), map.romEnd())) {
      return address - map.romEnd();
    }
    if (within(address, map.sramEnd(), SRAM_MIRROR_SIZE)) {
      return address - map.sramSize();
    }
    return within(address, UNSTRIPED_END, SRAM_MIRROR_SIZE)
        ? map.canonical(address - SRAM_MIRROR_SIZE)
        : address;
  }

  /** Carries out a read that it {@link #accepts}. */
  public int read(int address, int size) {
    if (map.isStriped(address)) {
      return sram.load(address - SRAM_BASE, size);
    }
    if (map.isFlash(address)) {
      return Lanes.extract(flash.word(address), address, size);
    }
    if (map.isRom(address)) {
      return rom.read(address, size);
    }
    return map.isRegister(address)
        ? Lanes.extract(readRegister(0, address & ~3), address, size)
        : read(mirrored(address), size);
  }

  /** Carries out a write that it {@link #accepts}. ROM and flash drop it. */
  public void write(int address, int size, int value) {
    if (map.isStriped(address)) {
      sram.store(address - SRAM_BASE, size, value);
    } else if (map.isRegister(address)) {
      writeRegister(sockets[slotOf(address)], address, size, value);
    } else if (mirrored(address) != address) {
      write(mirrored(address), size, value);
    }
  }

  /** Copies between two regions of striped SRAM that lie apart. */
  public void copy(int from, int to, int bytes) {
    sram.copy(from - SRAM_BASE, to - SRAM_BASE, bytes);
  }

  int readRegister(int core, int address) {
    return readRegister(sockets[slotOf(core, address)], address);
  }

  private int readRegister(@Nullable Socket socket, int address) {
    if (socket == null) {
      observer.get().unmodelled(address);
      return 0;
    }
    return socket.read(address);
  }

  boolean tellsTime(int address) {
    Socket socket = sockets[slotOf(address)];
    return socket != null && socket.peripheral().tellsTime(address);
  }

  boolean isStill(int core, int address) {
    Socket socket = sockets[slotOf(core, address)];
    return socket != null && socket.isStill(address);
  }

  long steadyUntil(int core, int address) {
    Socket socket = sockets[slotOf(core, address)];
    return socket == null ? 0 : socket.peripheral().steadyUntil(address);
  }

  /** Reads a register for a core, and tells the observer what that has shown. */
  int readFor(int core, int address) {
    Socket socket = sockets[slotOf(core, address)];
    int word = readRegister(socket, address);
    observer.get().registerRead(core, address, word);
    if (socket != null) {
      socket.peripheral().explainRead(core, address, word);
    }
    return word;
  }

  /** Tells the observer what a core's write is for, and makes it. */
  void writeFor(Master core, int address, int size, int value) {
    Socket socket = sockets[slotOf(core.index(), address)];
    int word = Lanes.replicate(value, size);
    observer.get().registerWrite(core.index(), address & ~3, word);
    if (socket != null) {
      socket.peripheral().explainWrite(core.index(), address & ~3, word);
    }
    Master before = observer.serve(core);
    writeRegister(socket, address, size, value);
    observer.serve(before);
  }

  private void writeRegister(@Nullable Socket socket, int address, int size, int value) {
    if (socket == null) {
      observer.get().unmodelled(address & ~3);
    } else {
      socket.write(address, size, value);
    }
  }

  Sram sram() {
    return sram;
  }

  private static int slotOf(int core, int address) {
    return slotOf(address) + (address < 0 ? core : 0);
  }

  private static int slotOf(int address) {
    if (within(address, AHB_BASE, AHB_SLOTS * AHB_SLOT_SIZE)
        && address % AHB_SLOT_SIZE < BLOCK_SIZE) {
      return APB_SLOTS + (address - AHB_BASE) / AHB_SLOT_SIZE;
    }
    if (within(address, APB_BASE, APB_SLOTS * BLOCK_SIZE)) {
      return (address - APB_BASE) / BLOCK_SIZE;
    } else if (address >>> 28 == 1) {
      return XIP_SLOT + (address >>> 24 & 15);
    }
    return switch (address & 0xFFF0_0000) {
      case MemoryMap.SIO_BASE -> SIO_SLOT;
      case MemoryMap.PPB_BASE -> PPB_SLOT;
      default -> within(address, USB_BASE, BLOCK_SIZE) ? USB_SLOT : NO_SLOT;
    };
  }

  private static boolean within(int address, int base, int bytes) {
    return address >= base && address < base + bytes;
  }
}
