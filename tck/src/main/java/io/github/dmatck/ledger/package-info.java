/** What is lent to the DMA, and which core has learnt how far it is. */
@NullMarked
package io.github.dmatck.ledger;

import org.jspecify.annotations.NullMarked;
