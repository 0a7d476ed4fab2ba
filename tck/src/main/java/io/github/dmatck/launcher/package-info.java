/** What the JUnit Platform loads by itself in each build that has the kit on its class path. */
@NullMarked
package io.github.dmatck.launcher;

import org.jspecify.annotations.NullMarked;
