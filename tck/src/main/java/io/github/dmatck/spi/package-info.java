/**
 * What an adapter implements, and what the kit hands to it.
 *
 * <p>An adapter only forwards calls: no register access, no fence, no waiting of its own. A HAL
 * refuses a call by throwing any {@link java.lang.RuntimeException}. Addresses and lengths are
 * unsigned.
 */
@NullMarked
package io.github.dmatck.spi;

import org.jspecify.annotations.NullMarked;
