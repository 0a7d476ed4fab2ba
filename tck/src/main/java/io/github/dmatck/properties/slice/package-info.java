/** The SLICE rules. */
@NullMarked
package io.github.dmatck.properties.slice;

import org.jspecify.annotations.NullMarked;
