/** Runs a profile's scenarios: searches for a violation, shrinks it, and says what it means. */
@NullMarked
package io.github.dmatck.engine;

import org.jspecify.annotations.NullMarked;
