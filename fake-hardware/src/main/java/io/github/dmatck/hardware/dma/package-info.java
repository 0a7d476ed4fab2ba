/** The DMA block at register level. */
@NullMarked
package io.github.dmatck.hardware.dma;

import org.jspecify.annotations.NullMarked;
