/** One run of {@code certify} or of the contracts, from its results to its files. */
@NullMarked
package io.github.dmatck.certify;

import org.jspecify.annotations.NullMarked;
