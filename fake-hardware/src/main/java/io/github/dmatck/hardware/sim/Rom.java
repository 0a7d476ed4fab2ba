package io.github.dmatck.hardware.sim;

/**
 * The boot ROM's header and function table (H72), with routines of our own for the integer and
 * memory helpers (H73). They run on the core, so they can be observed and interrupted.
 */
public final class Rom {
  /** Where a core goes to sleep for good. */
  public static final int LAST_SLEEP = 0x100;

  /**
   * The routine that enters the USB bootloader loads from here, and so is reported as unmodelled.
   */
  public static final int BOOTLOADER = 0xF8;

  /**
   * The routines for the flash leave the work to registers that only the model has, from here on.
   */
  public static final int FLASH_HELPER = Fabric.SSI_BASE + 0x400;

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

  private static final int R0 = 0;
  private static final int R1 = 1;
  private static final int R2 = 2;
  private static final int R3 = 3;
  private static final int R12 = 12;

  private static final byte[] IMAGE = assemble();

  private Rom() {}

  /** Tells whether an address is before the code, and is none that a program has a use for. */
  static boolean isNearNull(int address) {
    return address >= 0 && address < BOOTLOADER && (address < HEADER || address >= HEADER_END);
  }

  /** Tells whether the model has the bytes of an aligned access. */
  static boolean has(int address, int size) {
    return (address >= 0 && address < 4)
        || (address >= HEADER && address <= HEADER_END - size)
        || (address >= BODY && address < IMAGE.length);
  }

  /** Reads at an aligned address of the ROM. What the model lacks reads as 0. */
  static int read(int address, int size) {
    int value = 0;
    for (int i = 0; i < size && address < IMAGE.length; i++) {
      value |= (IMAGE[address + i] & 0xFF) << (8 * i);
    }
    return value;
  }

  private static byte[] assemble() {
    ThumbBuilder rom = new ThumbBuilder();
    rom.halfword(STACK_TOP).halfword(STACK_TOP >>> 16);
    rom.origin(HEADER).halfword('M' | 'u' << 8).halfword(1 | VERSION << 8);
    rom.dataPointer("functions").dataPointer("data").codePointer("lookup");
    rom.origin(BODY).label("sleep").wfi().bal("sleep").label("functions");
    for (String code : "P3 R3 L3 T3 MS S4 MC C4 IF EX RE RP FC CX UB".split(" ", -1)) {
      rom.halfword(code.charAt(0) | code.charAt(1) << 8).codePointer(code);
    }
    rom.halfword(0).label("data");
    rom.halfword('S' | 'F' << 8).dataPointer("SF").halfword('S' | 'D' << 8).dataPointer("SD");
    rom.halfword(0);
    lookup(rom);
    bitHelpers(rom);
    memset(rom);
    memcpy(rom);
    flashRoutines(rom);
    rom.label("UB").movsImmediate(R0, BOOTLOADER).ldr(R0, R0).bal("sleep");
    floatTables(rom);
    return rom.build();
  }

  /** H101. Those that erase and program take an offset in R0, and wait until the flash is done. */
  private static void flashRoutines(ThumbBuilder rom) {
    helperInR3(rom.label("IF").label("EX")).str(R0, R3, LEAVE_XIP).bxLr();
    helperInR3(rom.label("CX")).str(R0, R3, ENTER_XIP).bxLr();
    helperInR3(rom.label("FC")).str(R0, R3, RELEASE_SELECT).bxLr();
    helperInR3(rom.label("RE")).str(R0, R3, SET_OFFSET).str(R2, R3, SET_BLOCK_SIZE);
    rom.str(R1, R3, ERASE);
    rom.label("flash busy").ldr(R0, R3).cmpImmediate(R0, 0).bne("flash busy").bxLr();
    helperInR3(rom.label("RP")).str(R0, R3, SET_OFFSET);
    rom.label("next byte").subsImmediate(R2, 1).blo("last byte");
    rom.ldrb(R0, R1).str(R0, R3, PROGRAM_BYTE).addsImmediate(R1, 1).bal("next byte");
    rom.label("last byte").str(R0, R3, PROGRAM_REST).bal("flash busy");
  }

  private static ThumbBuilder helperInR3(ThumbBuilder rom) {
    rom.movsImmediate(R3, FLASH_HELPER >>> 24).lsls(R3, R3, 16);
    return rom.addsImmediate(R3, FLASH_HELPER >> 8 & 0xFF).lsls(R3, R3, 8);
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
