package io.github.dmatck.subject;

/** How the kit divides SRAM between itself and a subject. Each end is exclusive. */
public final class MemoryPlan {
  /** The subject's statics. */
  public static final int STATICS = 0x2000_0000;

  /** The buffers that the kit hands out. */
  public static final int HEAP = 0x2001_0000;

  /** The lowest address of the subject's stack, and the end of the heap. */
  public static final int STACK_LIMIT = 0x2003_8000;

  /** Where the subject's stack starts. Above it are its callers' frames, which are the kit's. */
  public static final int STACK_TOP = 0x2004_1000;

  /** The end of SRAM. */
  public static final int END = 0x2004_2000;

  private MemoryPlan() {}
}
