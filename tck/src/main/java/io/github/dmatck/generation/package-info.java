/** The jqwik arbitraries that every profile's scenarios are built from. */
@NullMarked
package io.github.dmatck.generation;

import org.jspecify.annotations.NullMarked;
