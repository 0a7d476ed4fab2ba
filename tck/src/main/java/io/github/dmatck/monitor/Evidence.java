package io.github.dmatck.monitor;

/** One side of a violation, and why it is one. */
public record Evidence(Moment moment, String why) {}
