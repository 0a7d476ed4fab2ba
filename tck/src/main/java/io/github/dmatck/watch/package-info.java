/** A board for an adopter's own tests, on which breaches of the caller's duties are reported. */
@NullMarked
package io.github.dmatck.watch;

import org.jspecify.annotations.NullMarked;
