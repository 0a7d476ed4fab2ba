package io.github.dmatck.properties;

import io.github.dmatck.monitor.Blame;

/**
 * One call into a subject.
 *
 * @param blame whose fault it is if the call crashes
 * @param ordinal how many calls its scenario made before it
 */
public record Call(String name, Blame blame, int ordinal) {}
