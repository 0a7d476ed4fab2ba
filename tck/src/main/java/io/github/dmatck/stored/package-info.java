/** The files that users keep between runs: baselines and saved cases. */
@NullMarked
package io.github.dmatck.stored;

import org.jspecify.annotations.NullMarked;
