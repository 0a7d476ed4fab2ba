/** Reads the segments and symbols of a 32-bit Arm executable. */
@NullMarked
package io.github.dmatck.image.elf;

import org.jspecify.annotations.NullMarked;
