/** Each chip as a table, what builds one, and the board that a Java HAL gets of it. */
@NullMarked
package io.github.dmatck.hardware.chips;

import org.jspecify.annotations.NullMarked;
