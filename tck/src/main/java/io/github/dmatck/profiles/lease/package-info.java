/** The {@code lease} profile: lends buffers, moves the DMA over them, and takes them back. */
@NullMarked
package io.github.dmatck.profiles.lease;

import org.jspecify.annotations.NullMarked;
