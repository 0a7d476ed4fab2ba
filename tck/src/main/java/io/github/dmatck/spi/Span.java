package io.github.dmatck.spi;

/**
 * A pointer and a length, as a subject reports them.
 *
 * @param address the bus address of the first word
 * @param length the number of words
 */
public record Span(int address, int length) {}
