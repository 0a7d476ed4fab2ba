/** Time, memories, the bus, and the events that observers hear. */
@NullMarked
package io.github.dmatck.hardware.sim;

import org.jspecify.annotations.NullMarked;
