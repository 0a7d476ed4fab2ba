/** The one list of the profiles. */
@NullMarked
package io.github.dmatck.properties.catalogue;

import org.jspecify.annotations.NullMarked;
