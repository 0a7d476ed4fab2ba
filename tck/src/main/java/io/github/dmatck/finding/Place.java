package io.github.dmatck.finding;

/**
 * One entry of a call stack.
 *
 * @param function its demangled name, or its address in hex
 * @param line such as {@code app/main.c:12}; empty without debug information
 * @param own false within the standard library, a register accessor or the SDK
 * @param source the text of that line; empty if it is not to be had
 */
public record Place(String function, String line, boolean own, String source) {
  /** Stands for one that is not known. */
  public static final Place NOWHERE = new Place("", "", false, "");
}
