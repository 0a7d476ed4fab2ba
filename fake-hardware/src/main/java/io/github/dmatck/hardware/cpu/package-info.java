/** Runs ARMv6-M machine code with the cycle counts of a Cortex-M0+. */
@NullMarked
package io.github.dmatck.hardware.cpu;

import org.jspecify.annotations.NullMarked;
