package io.github.dmatck.properties.process;

import io.github.dmatck.spi.ProcessHandle;

/** A buffer of the subject's, and what it was made of. */
record Held(Grant grant, ProcessHandle handle) {}
