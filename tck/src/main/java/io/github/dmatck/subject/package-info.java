/** The implementation under test, as the profiles see it whatever its kind. */
@NullMarked
package io.github.dmatck.subject;

import org.jspecify.annotations.NullMarked;
