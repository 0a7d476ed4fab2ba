/** Scenarios as immutable, printable data. */
@NullMarked
package io.github.dmatck.scenario;

import org.jspecify.annotations.NullMarked;
