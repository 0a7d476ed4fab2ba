/** The properties of the {@code transfer} profile. */
@NullMarked
package io.github.dmatck.properties.transfer;

import org.jspecify.annotations.NullMarked;
