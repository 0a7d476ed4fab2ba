package io.github.dmatck.properties.process;

import io.github.dmatck.spi.ProcessBuffer;

/** A buffer of the subject's, and what it was made of. */
record Held(Grant grant, ProcessBuffer handle) {}
