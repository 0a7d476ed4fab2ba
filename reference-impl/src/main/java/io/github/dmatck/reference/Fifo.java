package io.github.dmatck.reference;

/**
 * A peripheral's data register.
 *
 * @param dreq the request line on which it asks for each word
 */
public record Fifo(int address, int dreq) {}
