/** The blocks around the DMA: resets, SIO, the SPIs and UARTs, and the kit's test ports. */
@NullMarked
package io.github.dmatck.hardware.peripherals;

import org.jspecify.annotations.NullMarked;
