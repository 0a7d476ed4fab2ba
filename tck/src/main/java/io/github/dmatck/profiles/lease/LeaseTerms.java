package io.github.dmatck.profiles.lease;

import io.github.dmatck.spi.LeaseRequest;

/** What the kit asks a subject to lend. */
record LeaseTerms(boolean writable, boolean windowed, int start, int end, int channel)
    implements LeaseRequest {}
