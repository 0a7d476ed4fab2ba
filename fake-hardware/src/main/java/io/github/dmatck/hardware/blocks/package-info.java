/** The blocks of registers beside the DMA. Serial ports and PIO are below. */
@NullMarked
package io.github.dmatck.hardware.blocks;

import org.jspecify.annotations.NullMarked;
