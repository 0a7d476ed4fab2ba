/** What the symbols and the debug information of an ELF file say. */
@NullMarked
package io.github.dmatck.symbols;

import org.jspecify.annotations.NullMarked;
