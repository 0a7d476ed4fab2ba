/** Lends memory to a subject, takes it back and audits it, for every profile. */
@NullMarked
package io.github.dmatck.lending;

import org.jspecify.annotations.NullMarked;
