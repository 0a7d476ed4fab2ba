/** The BUF rules, and the handling of buffers that the SLICE rules build on. */
@NullMarked
package io.github.dmatck.profiles.buffer;

import org.jspecify.annotations.NullMarked;
