/** Watches the bus: who owns each byte, what happened in which order, and what went wrong. */
@NullMarked
package io.github.dmatck.monitor;

import org.jspecify.annotations.NullMarked;
