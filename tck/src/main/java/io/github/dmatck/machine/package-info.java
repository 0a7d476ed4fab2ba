/** Which chip a run gets, and where the kit's own memory is on it. */
@NullMarked
package io.github.dmatck.machine;

import org.jspecify.annotations.NullMarked;
