/** The parts wired together as one RP2040, and the board that a Java HAL gets of it. */
@NullMarked
package io.github.dmatck.hardware.chips;

import org.jspecify.annotations.NullMarked;
