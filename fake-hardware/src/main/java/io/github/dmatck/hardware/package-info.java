/** The board as a HAL written in Java sees it. */
@NullMarked
package io.github.dmatck.hardware;

import org.jspecify.annotations.NullMarked;
