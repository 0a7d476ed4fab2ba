/** Follows one scenario: the kit's buffers, what happened in which order, and what went wrong. */
@NullMarked
package io.github.dmatck.monitor;

import org.jspecify.annotations.NullMarked;
