/** Changes the output folder for one run at a time, and loses no file that is not the kit's. */
@NullMarked
package io.github.dmatck.output;

import org.jspecify.annotations.NullMarked;
