/** The {@code transfer} profile. */
@NullMarked
package io.github.dmatck.profiles.transfer;

import org.jspecify.annotations.NullMarked;
