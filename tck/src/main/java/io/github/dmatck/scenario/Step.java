package io.github.dmatck.scenario;

/**
 * One thing that the kit does to a subject. Each is a record of ints, booleans, enums and such
 * records. A step that makes no sense where it stands is passed over, so any list is a scenario.
 */
public interface Step {}
