/** The SPIs and UARTs with their far ends, and the paced ports that tests plug in. */
@NullMarked
package io.github.dmatck.hardware.blocks.ports;

import org.jspecify.annotations.NullMarked;
