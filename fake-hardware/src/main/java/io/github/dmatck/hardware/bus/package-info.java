/** What connects the chip's parts: the address map, memory, time, and the events to observe. */
@NullMarked
package io.github.dmatck.hardware.bus;

import org.jspecify.annotations.NullMarked;
