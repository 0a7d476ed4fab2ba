/** Judges the caller's duties in a whole program, in which nothing is lent in so many words. */
@NullMarked
package io.github.dmatck.program.duties;

import org.jspecify.annotations.NullMarked;
