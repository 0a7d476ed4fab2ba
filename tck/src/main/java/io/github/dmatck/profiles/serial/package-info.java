/**
 * The {@code serial} profile: the kit is the device at the far end of an SPI's or a UART's wire.
 */
@NullMarked
package io.github.dmatck.profiles.serial;

import org.jspecify.annotations.NullMarked;
