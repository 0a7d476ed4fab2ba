/** The Cortex-M0+: its decoder, its core and its interrupt controller. */
@NullMarked
package io.github.dmatck.hardware.arm;

import org.jspecify.annotations.NullMarked;
