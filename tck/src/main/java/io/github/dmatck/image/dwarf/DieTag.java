package io.github.dmatck.image.dwarf;

/** The kinds of entry that are read, by the standard's names. */
final class DieTag {
  static final int ARRAY_TYPE = 0x01;
  static final int CLASS_TYPE = 0x02;
  static final int FORMAL_PARAMETER = 0x05;
  static final int LEXICAL_BLOCK = 0x0B;
  static final int MEMBER = 0x0D;
  static final int POINTER_TYPE = 0x0F;
  static final int REFERENCE_TYPE = 0x10;
  static final int STRUCTURE_TYPE = 0x13;
  static final int TYPEDEF = 0x16;
  static final int UNION_TYPE = 0x17;
  static final int VARIANT = 0x19;
  static final int INHERITANCE = 0x1C;
  static final int INLINED_SUBROUTINE = 0x1D;
  static final int SUBRANGE_TYPE = 0x21;
  static final int CONST_TYPE = 0x26;
  static final int SUBPROGRAM = 0x2E;
  static final int VARIANT_PART = 0x33;
  static final int VARIABLE = 0x34;
  static final int VOLATILE_TYPE = 0x35;
  static final int RESTRICT_TYPE = 0x37;
  static final int NAMESPACE = 0x39;
  static final int ATOMIC_TYPE = 0x47;

  private DieTag() {}
}
