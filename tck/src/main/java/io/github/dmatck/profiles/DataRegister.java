package io.github.dmatck.profiles;

import io.github.dmatck.spi.Peripheral;

/** A peripheral's data register, as a subject is handed it. */
public record DataRegister(int address, int dreq) implements Peripheral {}
