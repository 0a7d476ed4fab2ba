package io.github.dmatck.program.duties;

import org.jspecify.annotations.Nullable;

/** One call, one exception, or the bottom of a stack. */
final class Frame {
  /** What {@link #exception} is for a call. */
  static final int NONE = 0;

  final @Nullable Frame caller;
  final int returnAddress;
  final int exception;

  /** The stack pointer as the frame began, so the first address above it. */
  int top;

  /** Whether it is a call of the allocator, or was called from one. */
  boolean inAllocator;

  Frame(@Nullable Frame caller, int top, int returnAddress, int exception) {
    this.caller = caller;
    this.top = top;
    this.returnAddress = returnAddress;
    this.exception = exception;
    inAllocator = caller != null && caller.inAllocator && exception == NONE;
  }

  /** Returns an address within its call, or that of the instruction that it has interrupted. */
  int site() {
    return isCall() ? returnAddress - 2 : returnAddress;
  }

  boolean isCall() {
    return caller != null && exception == NONE;
  }
}
