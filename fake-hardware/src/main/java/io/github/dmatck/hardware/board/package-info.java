/** What a whole program needs around the DMA: clocks, timers, pins and the wires between them. */
@NullMarked
package io.github.dmatck.hardware.board;

import org.jspecify.annotations.NullMarked;
