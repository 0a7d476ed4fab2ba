/** The {@code process} profile, in which the kit is the kernel. */
@NullMarked
package io.github.dmatck.profiles.process;

import org.jspecify.annotations.NullMarked;
