/** What a run found, as data. */
@NullMarked
package io.github.dmatck.result;

import org.jspecify.annotations.NullMarked;
