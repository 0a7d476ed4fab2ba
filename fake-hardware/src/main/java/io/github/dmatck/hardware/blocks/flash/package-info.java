/** The flash chip, and the blocks between it and the bus. */
@NullMarked
package io.github.dmatck.hardware.blocks.flash;

import org.jspecify.annotations.NullMarked;
