/** Runs properties: searches for a violation, shrinks it, and says what the outcome means. */
@NullMarked
package io.github.dmatck.engine;

import org.jspecify.annotations.NullMarked;
