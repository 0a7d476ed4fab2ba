/** The {@code structure} profile: ArchUnit rules over a Java subject's bytecode. */
@NullMarked
package io.github.dmatck.structure;

import org.jspecify.annotations.NullMarked;
