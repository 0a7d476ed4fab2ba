/** The blocks around the DMA: the reset controller and a peripheral for it to serve. */
@NullMarked
package io.github.dmatck.hardware.peripherals;

import org.jspecify.annotations.NullMarked;
