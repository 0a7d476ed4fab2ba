/** The blocks around the DMA: the reset controller and the peripherals that it serves. */
@NullMarked
package io.github.dmatck.hardware.peripherals;

import org.jspecify.annotations.NullMarked;
