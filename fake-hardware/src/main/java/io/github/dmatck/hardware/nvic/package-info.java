/** Decides which exception the CPU takes and when it wakes, for firmware and Java HALs alike. */
@NullMarked
package io.github.dmatck.hardware.nvic;

import org.jspecify.annotations.NullMarked;
