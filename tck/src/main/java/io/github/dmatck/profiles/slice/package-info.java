/** The SLICE rules. */
@NullMarked
package io.github.dmatck.profiles.slice;

import org.jspecify.annotations.NullMarked;
