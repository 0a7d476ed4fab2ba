/** The {@code dma-tck} command. */
@NullMarked
package io.github.dmatck.cli;

import org.jspecify.annotations.NullMarked;
