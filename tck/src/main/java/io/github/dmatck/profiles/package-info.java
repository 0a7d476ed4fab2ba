/** What the profiles share. None of them knows which kind of subject it has. */
@NullMarked
package io.github.dmatck.profiles;

import org.jspecify.annotations.NullMarked;
