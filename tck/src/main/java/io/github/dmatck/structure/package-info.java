/** The {@code structure} profile: checks of a Java subject's bytecode, as ArchUnit reads it. */
@NullMarked
package io.github.dmatck.structure;

import org.jspecify.annotations.NullMarked;
