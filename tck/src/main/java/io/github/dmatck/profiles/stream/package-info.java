/** The {@code stream} profile: double buffering on a paced port, and duplex on an SPI. */
@NullMarked
package io.github.dmatck.profiles.stream;

import org.jspecify.annotations.NullMarked;
