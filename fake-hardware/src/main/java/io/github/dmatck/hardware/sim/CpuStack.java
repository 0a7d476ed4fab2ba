package io.github.dmatck.hardware.sim;

/** The stack pointer, shared by the core and the Java port so that frames die in one way. */
public final class CpuStack {
  private static final long UNWATCHED = Long.MAX_VALUE;

  private final int core;
  private final ObserverSlot observer;
  private int top;
  private int limit = MemoryMap.SRAM_BASE;
  private int pointer;
  private long watched = UNWATCHED;
  private boolean followed;
  private boolean followsReturns;
  private boolean oneOfMany;

  /** Makes a stack that may fill all of SRAM. */
  public CpuStack(int core, MemoryMap map, ObserverSlot observer) {
    top = map.sramEnd();
    pointer = top;
    this.core = core;
    this.observer = observer;
  }

  /** Returns the address of the lowest live byte. */
  public int pointer() {
    return pointer;
  }

  /**
   * Moves the pointer. Each rise that ends above the watched address reaches the observer.
   *
   * @throws Halt if that crosses the limit
   */
  public void moveTo(int newPointer) {
    if (Integer.compareUnsigned(newPointer, limit) < 0
        && Integer.compareUnsigned(pointer, limit) >= 0) {
      throw overflow(newPointer);
    }
    int old = pointer;
    pointer = newPointer;
    if (followed) {
      observer.get().stackMoved(core, old, newPointer);
    } else if (Integer.toUnsignedLong(newPointer) > watched
        && Integer.compareUnsigned(newPointer, old) > 0) {
      observer.get().stackRose(core, newPointer);
    }
  }

  /**
   * As {@link #moveTo}, for a pointer that is into another stack. A followed one may be anything.
   */
  public void switchTo(int newPointer) {
    if (followed) {
      int old = pointer;
      pointer = newPointer;
      observer.get().stackSwitched(core, old, newPointer);
    } else if (oneOfMany) {
      pointer = newPointer;
    } else {
      moveTo(newPointer);
    }
  }

  /** Notes a call, whose frame begins at the present pointer. */
  public void call(int function, int returnAddress) {
    if (followed) {
      observer.get().called(core, function & ~1, returnAddress & ~1);
    }
  }

  /** Notes a branch that may be a return. */
  public void returnTo(int target) {
    if (followsReturns) {
      observer.get().returned(core, target & ~1);
    }
  }

  /** Shows the observer such branches from now on, or no longer. */
  public void followReturns(boolean follows) {
    followsReturns = follows;
  }

  /** Tells whether it does. */
  public boolean followsReturns() {
    return followsReturns;
  }

  /** Notes a branch that may be a tail call. */
  public void jump(int target, int linkRegister) {
    observer.get().jumped(core, target, linkRegister & ~1);
  }

  /** Shows the observer each call and each move from now on, in place of the watched rises. */
  public void follow() {
    followed = true;
  }

  /** Tells whether {@link #follow} was called. */
  public boolean isFollowed() {
    return followed;
  }

  /** Puts an empty stack between {@code limit} and {@code top}, where it stays after a reset. */
  public void place(int top, int limit) {
    this.top = top;
    this.limit = limit;
    pointer = top;
  }

  /** Lets the program switch to stacks of its own, outside the one that was placed. */
  public void allowOthers() {
    oneOfMany = true;
  }

  /** Watches this address in place of any other, until a reset. */
  public void watch(int address) {
    watched = Integer.toUnsignedLong(address);
  }

  private Halt overflow(int newPointer) {
    return new Halt(
        Halt.Reason.FAULT,
        String.format("stack overflow: 0x%08X is below the limit of 0x%08X", newPointer, limit));
  }
}
