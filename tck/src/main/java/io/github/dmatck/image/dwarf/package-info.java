/** Reads DWARF 2 to 5 lazily, and within a budget: lines, variables, types and call frames. */
@NullMarked
package io.github.dmatck.image.dwarf;

import org.jspecify.annotations.NullMarked;
