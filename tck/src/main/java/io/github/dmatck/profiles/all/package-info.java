/** The one list of the profiles. */
@NullMarked
package io.github.dmatck.profiles.all;

import org.jspecify.annotations.NullMarked;
