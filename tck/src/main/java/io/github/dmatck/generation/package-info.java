/** The jqwik arbitraries that scenarios and timings are built from, and their shrinking. */
@NullMarked
package io.github.dmatck.generation;

import org.jspecify.annotations.NullMarked;
