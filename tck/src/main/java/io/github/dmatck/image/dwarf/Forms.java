package io.github.dmatck.image.dwarf;

/** The encodings of a value, by the standard's names. */
final class Forms {
  static final int ADDR = 0x01;
  private static final int BLOCK2 = 0x03;
  private static final int BLOCK4 = 0x04;
  private static final int DATA2 = 0x05;
  private static final int DATA4 = 0x06;
  private static final int DATA8 = 0x07;
  static final int STRING = 0x08;
  private static final int BLOCK = 0x09;
  private static final int BLOCK1 = 0x0A;
  private static final int DATA1 = 0x0B;
  private static final int FLAG = 0x0C;
  private static final int SDATA = 0x0D;
  static final int STRP = 0x0E;
  private static final int UDATA = 0x0F;
  static final int REF_ADDR = 0x10;
  private static final int REF1 = 0x11;
  private static final int REF2 = 0x12;
  private static final int REF4 = 0x13;
  private static final int REF8 = 0x14;
  private static final int REF_UDATA = 0x15;
  private static final int SEC_OFFSET = 0x17;
  private static final int EXPRLOC = 0x18;
  private static final int FLAG_PRESENT = 0x19;
  private static final int STRX = 0x1A;
  private static final int ADDRX = 0x1B;
  private static final int DATA16 = 0x1E;
  static final int LINE_STRP = 0x1F;
  private static final int REF_SIG8 = 0x20;
  static final int IMPLICIT_CONST = 0x21;
  static final int LOCLISTX = 0x22;
  static final int RNGLISTX = 0x23;
  private static final int STRX1 = 0x25;
  private static final int STRX2 = 0x26;
  private static final int STRX3 = 0x27;
  private static final int STRX4 = 0x28;
  private static final int ADDRX1 = 0x29;
  private static final int ADDRX2 = 0x2A;
  private static final int ADDRX3 = 0x2B;
  private static final int ADDRX4 = 0x2C;

  private Forms() {}

  /** Reads a value. For text or a block that lies in place, it returns the position. */
  static long read(Cursor in, int form) {
    int position = in.position();
    return switch (form) {
      case FLAG_PRESENT -> 1;
      case DATA1, FLAG, REF1, STRX1, ADDRX1 -> in.u8();
      case DATA2, REF2, STRX2, ADDRX2 -> in.fixed(2);
      case STRX3, ADDRX3 -> in.fixed(3);
      case ADDR, DATA4, STRP, REF_ADDR, REF4, SEC_OFFSET, LINE_STRP, STRX4, ADDRX4 -> in.u32();
      case DATA8, REF8, REF_SIG8 -> in.fixed(8);
      case SDATA -> in.signed();
      case UDATA, REF_UDATA, STRX, ADDRX, LOCLISTX, RNGLISTX -> in.unsigned();
      case STRING -> {
        in.skipText();
        yield position;
      }
      default -> {
        in.skip(blockLength(in, form));
        yield position;
      }
    };
  }

  static long blockLength(Cursor in, int form) {
    return switch (form) {
      case BLOCK1 -> in.u8();
      case BLOCK2 -> in.fixed(2);
      case BLOCK4 -> in.u32();
      case BLOCK, EXPRLOC -> in.unsigned();
      case DATA16 -> 16;
      default -> throw new Unreadable("has a value of an unknown form");
    };
  }

  static boolean isBlock(int form) {
    return form == EXPRLOC || form == BLOCK || form == BLOCK1 || form == BLOCK2 || form == BLOCK4;
  }

  static boolean isConstant(int form) {
    return switch (form) {
      case DATA1, DATA2, DATA4, DATA8, SDATA, UDATA, IMPLICIT_CONST -> true;
      default -> false;
    };
  }

  static boolean isIndexedText(int form) {
    return form == STRX || (form >= STRX1 && form <= STRX4);
  }

  static boolean isWithinUnit(int form) {
    return form >= REF1 && form <= REF_UDATA;
  }
}
