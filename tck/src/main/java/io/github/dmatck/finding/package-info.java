/** The catalogue of rules and duties, and a finding under one of them. */
@NullMarked
package io.github.dmatck.finding;

import org.jspecify.annotations.NullMarked;
