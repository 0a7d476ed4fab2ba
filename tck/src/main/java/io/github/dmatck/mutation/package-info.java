/** Says how many seeded faults the rules caught, whichever tool seeded them. */
@NullMarked
package io.github.dmatck.mutation;

import org.jspecify.annotations.NullMarked;
