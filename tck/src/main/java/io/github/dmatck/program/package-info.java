/** Runs a whole program from reset, as a debug probe would, under many timings. */
@NullMarked
package io.github.dmatck.program;

import org.jspecify.annotations.NullMarked;
