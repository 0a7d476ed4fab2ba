/** Gathers a run's results into one certificate, the same from JUnit as from the command line. */
@NullMarked
package io.github.dmatck.run;

import org.jspecify.annotations.NullMarked;
