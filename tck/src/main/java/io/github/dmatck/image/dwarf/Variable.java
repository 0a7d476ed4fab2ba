package io.github.dmatck.image.dwarf;

/**
 * A static or a local that lies in memory.
 *
 * @param scope tells the block of a local from every other, even from another inlined copy
 * @param base the register that its address is counted from, or one of the two constants
 */
public record Variable(int scope, String name, Layout layout, int base, int offset) {
  /** The base of a static. */
  public static final int ZERO = -1;

  /** The base that stands for the {@linkplain FrameRule top} of its frame. */
  public static final int FRAME_TOP = -2;
}
