package io.github.dmatck.program.duties;

import io.github.dmatck.image.Symbols;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames on the stack that one core uses, and on those of the threads that wait. */
final class CallStacks {
  private static final int MOST_PARKED = 64;
  private static final int LARGEST_STACK = 66 * 1024;

  /** A new thread begins by popping an exception's frame. */
  private static final int EXCEPTION_FRAME = 36;

  /** The innermost frame of each other stack, by its stack pointer. */
  private final Map<Integer, Frame> parked;

  private final int core;

  private Frame current = new Frame(null, 0, 0, Frame.NONE);
  private int pointer;
  private boolean resuming;

  // The part of the first stack that was ever in use.
  private int firstTop;
  private int firstLowest;

  /** The cores share the threads that wait, since one may go on at either. */
  CallStacks(int core, Map<Integer, Frame> parked) {
    this.core = core;
    this.parked = parked;
  }

  Where at(long cycle, int pc) {
    return new Where(core, cycle, pc, pointer, current);
  }

  Frame call(int returnAddress) {
    dropReturned();
    current = new Frame(current, pointer, returnAddress, Frame.NONE);
    return current;
  }

  void enter(int exception, int interrupted) {
    current = new Frame(current, pointer, interrupted, exception);
  }

  void leave() {
    dropException();
    resuming = true;
  }

  void fall(int to) {
    pointer = to;
    if (to < firstLowest && to > firstLowest - LARGEST_STACK && rootTop() == firstTop) {
      firstLowest = to;
    }
  }

  /**
   * Tells whether a rise frees the stack up to there. One beyond the frame leaves it for another.
   */
  boolean isPop(int to) {
    dropReturned();
    return to <= current.top || current.caller == null || resuming;
  }

  /** Makes a rise a pop if it leads straight to the end of an outer call, as longjmp does. */
  boolean unwindsTo(int to) {
    Frame frame = current;
    while (frame.caller != null && frame.isCall() && frame.top < to) {
      frame = frame.caller;
    }
    boolean unwinds = frame.isCall() && frame.top == to && to - pointer < LARGEST_STACK;
    current = unwinds ? frame : current;
    return unwinds;
  }

  /** Takes a rise that {@link #isPop}. */
  void pop(int to) {
    Frame ended = current;
    pointer = to;
    // An interrupted function that had yet to use the stack goes on.
    boolean ends = ended.isCall() && to == ended.top && !resuming;
    resuming = false;
    if (ended.caller == null) {
      ended.top = Math.max(ended.top, to);
    } else if (ends) {
      current = ended.caller;
    }
  }

  void switchTo(int to) {
    dropReturned();
    if (current.top == pointer) {
      dropException();
    }
    if (firstTop == 0) {
      firstTop = to;
      firstLowest = to;
    } else {
      if (parked.size() == MOST_PARKED) {
        parked.remove(parked.keySet().iterator().next());
      }
      parked.put(pointer, current);
    }
    Frame resumed = parked.remove(to);
    int top = to == firstTop ? to : to + EXCEPTION_FRAME;
    current = resumed != null ? resumed : new Frame(null, top, 0, Frame.NONE);
    pointer = to;
  }

  /** Drops the waiting threads whose stacks lay between two addresses. */
  void forgetWithin(int from, int to) {
    parked.keySet().removeIf(pointer -> pointer >= from && pointer < to);
  }

  /**
   * Returns the live turn that holds an address, on this stack or on that of a thread that waits.
   */
  @Nullable Activation activationOf(int address, int pc, Symbols symbols) {
    Activation found = address < pointer ? null : at(0, pc).activationOf(address, symbols);
    if (found == null && !parked.isEmpty()) {
      for (Map.Entry<Integer, Frame> other : parked.entrySet()) {
        Where waiting = new Where(core, 0, 0, other.getKey(), other.getValue());
        found = found != null ? found : waiting.activationOf(address, symbols);
      }
    }
    return found;
  }

  /** Tells whether the first stack has ever reached down to an address. */
  boolean wasStack(int address) {
    return address >= firstLowest && address < firstTop;
  }

  private void dropReturned() {
    while (current.caller != null && current.isCall() && current.top <= pointer) {
      current = current.caller;
    }
  }

  private void dropException() {
    dropReturned();
    if (current.caller != null && !current.isCall()) {
      current = current.caller;
    }
  }

  private int rootTop() {
    Frame root = current;
    while (root.caller != null) {
      root = root.caller;
    }
    return root.top;
  }
}
