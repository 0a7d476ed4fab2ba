package io.github.dmatck.properties.buffer;

import io.github.dmatck.rules.Rule;

/**
 * The rule under which a profile judges each duty of a buffer.
 *
 * @param exact naming the memory that it was made from
 * @param stable giving the same answer each time
 * @param alive keeping the memory allocated
 * @param faithful keeping what the DMA wrote
 */
public record Duties(Rule exact, Rule stable, Rule alive, Rule faithful) {}
