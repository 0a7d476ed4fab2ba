package io.github.dmatck.hardware.sim;

/**
 * The boot ROM's header and function table (H72), with routines of our own for the integer and
 * memory helpers (H73). They run on the core, so they can be observed and interrupted.
 */
public final class Rom {
  /** The first address past all that the model has of any ROM. */
  static final int END = 0x4000;

  /** Where a core goes to sleep for good. */
  public static final int LAST_SLEEP = 0x100;

  /**
   * The routine that enters the USB bootloader loads from here, and so is reported as unmodelled.
   */
  public static final int BOOTLOADER = 0xF8;

  /**
   * The routines for the flash leave the work to registers that only the model has, so far into its
   * port.
   */
  public static final int FLASH_HELPER = 0x400;

  // Their offsets. A read of any gives 1 while the flash is busy.
  public static final int LEAVE_XIP = 0;
  public static final int ENTER_XIP = 4;
  public static final int RELEASE_SELECT = 8;
  public static final int SET_OFFSET = 12;
  public static final int SET_BLOCK_SIZE = 16;
  public static final int ERASE = 20;
  public static final int PROGRAM_BYTE = 24;
  public static final int PROGRAM_REST = 28;

  /** A lookup that finds nothing loads from here, and so is reported as unmodelled. */
  public static final int FAILED_LOOKUP = 0xFC;

  /** How many routines each of the two float tables has. */
  public static final int FLOAT_ENTRIES = 32;

  private static final int HEADER = 0x10;
  private static final int HEADER_END = 0x1A;
  private static final int BODY = LAST_SLEEP;

  /** The first word, which TinyUSB reads through a null pointer (H94). */
  private static final int STACK_TOP = 0x2004_1F00;

  private static final int VERSION = 3;

  // What the RP2350's routines know of their chip.
  private static final int FLASH_INFO = 0x400E_0200;
  private static final int WATCHDOG_SELECTION = 0x4001_8008;
  private static final int WATCHDOG_CONTROL = 0x400D_8000;

  private static final int R0 = 0;
  private static final int R1 = 1;
  private static final int R2 = 2;
  private static final int R3 = 3;
  private static final int R12 = 12;

  private final byte[] image;

  private Rom(ThumbBuilder rom) {
    image = rom.build();
  }

  /** Returns the RP2040's, given where the flash's port is. */
  public static Rom ofRp2040(int flashPort) {
    ThumbBuilder rom = new ThumbBuilder();
    rom.halfword(STACK_TOP).halfword(STACK_TOP >>> 16);
    rom.origin(HEADER).halfword('M' | 'u' << 8).halfword(1 | VERSION << 8);
    rom.dataPointer("functions").dataPointer("data").codePointer("lookup");
    functionTable(rom, "P3 R3 L3 T3 MS S4 MC C4 IF EX RE RP FC CX UB");
    rom.halfword(0).label("data");
    rom.halfword('S' | 'F' << 8).dataPointer("SF").halfword('S' | 'D' << 8).dataPointer("SD");
    rom.halfword(0);
    commonRoutines(rom, flashPort);
    bitHelpers(rom);
    memset(rom);
    memcpy(rom);
    floatTables(rom);
    return new Rom(rom);
  }

  /** Returns the RP2350's (M19 to M21), whose lookup takes a code and has one table for all. */
  public static Rom ofRp2350(int flashPort) {
    ThumbBuilder rom = new ThumbBuilder();
    rom.origin(HEADER).halfword('M' | 'u' << 8).halfword(2 | 2 << 8);
    rom.dataPointer("functions").codePointer("find");
    functionTable(rom, "SR GS RB IF EX RE RP FC CX RA XM FA");
    rom.halfword('F' | 'D' << 8).dataPointer("FD").halfword(0);
    rom.alignToWord().label("FD").halfword(FLASH_INFO).halfword(FLASH_INFO >>> 16);
    rom.label("find").mov(R1, R0).movsImmediate(R0, HEADER + 4).ldrh(R0, R0).bal("lookup");
    commonRoutines(rom, flashPort);
    // The model has no state to reset, and no translation of the flash's addresses.
    rom.label("SR").label("RA").label("XM").label("FA").bxLr();
    systemInfo(rom);
    rom.label("RB").lsls(R0, R0, 28).lsrs(R0, R0, 28).cmpImmediate(R0, 2).beq("UB");
    rom.constant(R3, WATCHDOG_SELECTION).movsImmediate(R0, 0xFE).str(R0, R3, 0);
    rom.constant(R3, WATCHDOG_CONTROL).lsls(R0, R0, 30).str(R0, R3, 0).bal("sleep");
    return new Rom(rom);
  }

  /** Tells whether an address is among those of the model's own routines. */
  public static boolean holds(int address) {
    return address >= 0 && address < END;
  }

  /** Tells whether an address is before the code, and is none that a program has a use for. */
  static boolean isNearNull(int address) {
    return address >= 0 && address < BOOTLOADER && (address < HEADER || address >= HEADER_END);
  }

  /** Tells whether the model has the bytes of an aligned access. */
  boolean has(int address, int size) {
    return (address >= 0 && address < 4)
        || (address >= HEADER && address <= HEADER_END - size)
        || (address >= BODY && address < image.length);
  }

  /** Reads at an aligned address of the ROM. What the model lacks reads as 0. */
  int read(int address, int size) {
    int value = 0;
    for (int i = 0; i < size && address < image.length; i++) {
      value |= (image[address + i] & 0xFF) << (8 * i);
    }
    return value;
  }

  private static void functionTable(ThumbBuilder rom, String codes) {
    rom.origin(BODY).label("sleep").wfi().bal("sleep").label("functions");
    for (String code : codes.split(" ", -1)) {
      rom.halfword(code.charAt(0) | code.charAt(1) << 8).codePointer(code);
    }
  }

  private static void commonRoutines(ThumbBuilder rom, int flashPort) {
    lookup(rom);
    flashRoutines(rom, flashPort + FLASH_HELPER);
    rom.label("UB").movsImmediate(R0, BOOTLOADER).ldr(R0, R0).bal("sleep");
  }

  /** Takes a buffer in R0, its words in R1 and a question in R2. Every word of the answer is 0. */
  private static void systemInfo(ThumbBuilder rom) {
    rom.label("GS").stmia(R0, R2).movsImmediate(R1, 4).cmpImmediate(R2, 1).beq("answer");
    rom.movsImmediate(R1, 2).cmpImmediate(R2, 0x10).blo("answer").movsImmediate(R1, 5);
    rom.label("answer").mov(R3, R1).movsImmediate(R2, 0).subsImmediate(R1, 1);
    rom.label("next word").stmia(R0, R2).subsImmediate(R1, 1).bne("next word").mov(R0, R3).bxLr();
  }

  /** H101. Those that erase and program take an offset in R0, and wait until the flash is done. */
  private static void flashRoutines(ThumbBuilder rom, int helper) {
    rom.label("IF").label("EX").constant(R3, helper).str(R0, R3, LEAVE_XIP).bxLr();
    rom.label("CX").constant(R3, helper).str(R0, R3, ENTER_XIP).bxLr();
    rom.label("FC").constant(R3, helper).str(R0, R3, RELEASE_SELECT).bxLr();
    rom.label("RE").constant(R3, helper).str(R0, R3, SET_OFFSET).str(R2, R3, SET_BLOCK_SIZE);
    rom.str(R1, R3, ERASE);
    rom.label("flash busy").ldr(R0, R3).cmpImmediate(R0, 0).bne("flash busy").bxLr();
    rom.label("RP").constant(R3, helper).str(R0, R3, SET_OFFSET);
    rom.label("next byte").subsImmediate(R2, 1).blo("last byte");
    rom.ldrb(R0, R1).str(R0, R3, PROGRAM_BYTE).addsImmediate(R1, 1).bal("next byte");
    rom.label("last byte").str(R0, R3, PROGRAM_REST).bal("flash busy");
  }

  /** Each routine is a numbered trap, for which the core computes the result itself. */
  private static void floatTables(ThumbBuilder rom) {
    for (int number = 0; number < 2 * FLOAT_ENTRIES; number++) {
      rom.label("float " + number).udf(number).bxLr();
    }
    for (int table = 0; table < 2; table++) {
      rom.alignToWord().halfword(0).halfword(FLOAT_ENTRIES).label(table == 0 ? "SF" : "SD");
      for (int entry = 0; entry < FLOAT_ENTRIES; entry++) {
        rom.codePointer("float " + (table * FLOAT_ENTRIES + entry)).halfword(0);
      }
    }
  }

  /** Takes a table in R0 and a code in R1. */
  private static void lookup(ThumbBuilder rom) {
    rom.label("next entry").addsImmediate(R0, 4);
    rom.label("lookup").ldrh(R2, R0).cmpImmediate(R2, 0).beq("not found");
    rom.cmp(R2, R1).bne("next entry");
    rom.addsImmediate(R0, 2).ldrh(R0, R0).bxLr();
    rom.label("not found").movsImmediate(R0, FAILED_LOOKUP).ldrh(R0, R0).bxLr();
  }

  /** Each takes a word in R0, and shifts it out of R1 bit by bit. */
  private static void bitHelpers(ThumbBuilder rom) {
    rom.label("P3").mov(R1, R0).movsImmediate(R0, 0).movsImmediate(R2, 0);
    rom.label("count").lsrs(R1, R1, 1).adcs(R0, R2).cmpImmediate(R1, 0).bne("count").bxLr();

    rom.label("R3").mov(R1, R0).movsImmediate(R2, 32);
    rom.label("reverse").lsrs(R1, R1, 1).adcs(R0, R0).subsImmediate(R2, 1).bne("reverse").bxLr();

    rom.label("L3").mov(R1, R0).movsImmediate(R0, 32);
    rom.label("leading").cmpImmediate(R1, 0).beq("counted");
    rom.lsrs(R1, R1, 1).subsImmediate(R0, 1).bal("leading");

    rom.label("T3").mov(R1, R0).movsImmediate(R0, 32);
    rom.label("trailing").cmpImmediate(R1, 0).beq("counted");
    rom.lsls(R1, R1, 1).subsImmediate(R0, 1).bal("trailing");

    rom.label("counted").bxLr();
  }

  /** Takes the target in R0, the byte in R1 and the length in R2, and returns the target. */
  private static void memset(ThumbBuilder rom) {
    rom.label("MS").mov(R12, R0).lsls(R3, R0, 30).bne("set bytes");
    rom.label("S4").mov(R12, R0).uxtb(R1, R1);
    rom.lsls(R3, R1, 8).orrs(R1, R3).lsls(R3, R1, 16).orrs(R1, R3);
    rom.label("set words").cmpImmediate(R2, 4).blo("set bytes");
    rom.stmia(R0, R1).subsImmediate(R2, 4).bal("set words");
    rom.label("set bytes").subsImmediate(R2, 1).blo("all set");
    rom.strb(R1, R0).addsImmediate(R0, 1).bal("set bytes");
    rom.label("all set").mov(R0, R12).bxLr();
  }

  /** Takes the target in R0, the source in R1 and the length in R2, and returns the target. */
  private static void memcpy(ThumbBuilder rom) {
    rom.label("MC").mov(R12, R0).mov(R3, R0).orrs(R3, R1).lsls(R3, R3, 30).bne("copy bytes");
    rom.label("C4").mov(R12, R0);
    rom.label("copy words").cmpImmediate(R2, 4).blo("copy bytes");
    rom.ldmia(R1, R3).stmia(R0, R3).subsImmediate(R2, 4).bal("copy words");
    rom.label("copy bytes").subsImmediate(R2, 1).blo("all copied");
    rom.ldrb(R3, R1).strb(R3, R0).addsImmediate(R0, 1).addsImmediate(R1, 1).bal("copy bytes");
    rom.label("all copied").mov(R0, R12).bxLr();
  }
}
