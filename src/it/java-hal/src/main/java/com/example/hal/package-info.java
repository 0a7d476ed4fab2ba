/**
 * A DMA driver for static memory, with tickets in place of handles and windows in place of slices.
 */
@NullMarked
package com.example.hal;

import org.jspecify.annotations.NullMarked;
