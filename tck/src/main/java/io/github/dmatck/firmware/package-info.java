/** Makes an ELF file a subject, which the profiles call just as they call a Java adapter. */
@NullMarked
package io.github.dmatck.firmware;

import org.jspecify.annotations.NullMarked;
