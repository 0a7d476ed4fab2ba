/** The PIO blocks as real state machines, for whole programs. */
@NullMarked
package io.github.dmatck.hardware.blocks.pio;

import org.jspecify.annotations.NullMarked;
