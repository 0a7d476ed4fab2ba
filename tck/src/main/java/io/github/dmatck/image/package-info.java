/** What a file loads, and its names and source lines for addresses. */
@NullMarked
package io.github.dmatck.image;

import org.jspecify.annotations.NullMarked;
