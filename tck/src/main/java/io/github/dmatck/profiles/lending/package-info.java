/** Lends memory to a subject, takes it back and audits it, and plays a driver's caller. */
@NullMarked
package io.github.dmatck.profiles.lending;

import org.jspecify.annotations.NullMarked;
