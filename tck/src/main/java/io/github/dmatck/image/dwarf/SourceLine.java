package io.github.dmatck.image.dwarf;

/**
 * A place in the source.
 *
 * @param number 0 for code that the compiler merged from several lines
 * @param function with its namespaces and classes, but mangled if it is Rust's; or empty
 */
public record SourceLine(String file, int number, String function) {}
