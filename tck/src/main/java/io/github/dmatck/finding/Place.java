package io.github.dmatck.finding;

/**
 * One entry of a call stack.
 *
 * @param function its demangled name, or its address in hex
 * @param line such as {@code app/main.c:12}; empty without debug information
 * @param own false within the standard library or a register accessor
 */
public record Place(String function, String line, boolean own) {}
