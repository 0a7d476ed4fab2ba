/** Shows a replay to the tools that are used on a board: GDB, and a viewer of waveforms. */
@NullMarked
package io.github.dmatck.tools;

import org.jspecify.annotations.NullMarked;
