package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Place;
import io.github.dmatck.image.Image;
import io.github.dmatck.image.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where a core was at one cycle. It is cheap to make, and slow to put in words. */
record Where(int coreNumber, long cycle, int pc, int stackPointer, Frame frame) {
  private static final int DEEPEST = 32;

  /** Returns the call stack, innermost first. */
  List<Place> places(Symbols symbols) {
    return placesWhile(symbols, frame -> true);
  }

  /** Leaves out what a handler has interrupted, which is chance and would make one defect many. */
  List<Place> ownPlaces(Symbols symbols) {
    return placesWhile(symbols, Frame::isCall);
  }

  private List<Place> placesWhile(Symbols symbols, Predicate<Frame> goesOn) {
    List<Integer> addresses = new ArrayList<>(List.of(pc));
    for (Frame each = frame;
        each.caller != null && goesOn.test(each) && addresses.size() < DEEPEST;
        each = each.caller) {
      if (!hasReturned(each, symbols)) {
        addresses.add(each.site());
      }
    }
    return symbols.places(addresses);
  }

  /** Tells whether the debug information describes the variables of the code here. */
  boolean hasTypes(Symbols symbols) {
    return symbols.debug().hasTypesAt(pc);
  }

  /** Returns the turn whose frame holds an address, if that is a live part of this stack. */
  @Nullable Activation activationOf(int address, Symbols symbols) {
    int at = pc;
    int pointer = stackPointer;
    Frame each = address >= stackPointer ? frame : null;
    for (; each != null && address >= each.top; each = each.caller) {
      if (!hasReturned(each, symbols)) {
        at = each.site();
        pointer = each.isCall() ? each.top : Activation.UNKNOWN;
      }
    }
    return each == null ? null : new Activation(coreNumber, each, at, pointer);
  }

  /** A function that uses no stack returns unseen. */
  private boolean hasReturned(Frame call, Symbols symbols) {
    return call.isCall()
        && call.top <= stackPointer
        && !Image.isInRom(pc)
        && symbols.areInOneFunction(call.site(), pc);
  }

  /** Returns the frame of the exception that was being handled, or null outside any handler. */
  @Nullable Frame handler() {
    Frame outer = frame;
    while (outer.caller != null && outer.isCall()) {
      outer = outer.caller;
    }
    return outer.exception == Frame.NONE ? null : outer;
  }

  /** Tells whether both are within one run of a handler. */
  boolean sharesHandlerWith(Where other) {
    Frame handler = handler();
    return handler != null && handler.equals(other.handler());
  }

  /** Returns a number that is the same for the same call stack. */
  int signature() {
    int hash = pc;
    int depth = 0;
    for (Frame each = frame;
        each != null && each.isCall() && depth++ < DEEPEST;
        each = each.caller) {
      hash = each.top <= stackPointer ? hash : 31 * hash + each.returnAddress;
    }
    return hash;
  }
}
