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
      int site = each.isCall() ? each.returnAddress - 2 : each.returnAddress;
      // A function that uses no stack returns unseen.
      boolean hasReturned =
          each.isCall()
              && each.top <= stackPointer
              && !Image.isInRom(pc)
              && symbols.functionAt(site).equals(symbols.functionAt(pc));
      if (!hasReturned) {
        addresses.add(site);
      }
    }
    return symbols.places(addresses);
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
