/** The catalogue: what each rule says, why, and how a breach is usually cured. */
@NullMarked
package io.github.dmatck.rules;

import org.jspecify.annotations.NullMarked;
