/** What all readers of a user's files share: the refusal, and the hash. */
@NullMarked
package io.github.dmatck.input;

import org.jspecify.annotations.NullMarked;
