/** The USB controller as a device, and the host at the other end of its cable. */
@NullMarked
package io.github.dmatck.hardware.blocks.usb;

import org.jspecify.annotations.NullMarked;
