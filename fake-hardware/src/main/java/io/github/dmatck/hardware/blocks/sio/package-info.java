/** SIO: what each core has to itself, and what the two share. */
@NullMarked
package io.github.dmatck.hardware.blocks.sio;

import org.jspecify.annotations.NullMarked;
