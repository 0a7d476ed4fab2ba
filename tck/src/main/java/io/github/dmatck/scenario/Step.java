package io.github.dmatck.scenario;

/**
 * One thing that the kit does to a subject. Each is a record of ints, booleans, enums and such
 * records, and says itself what its profile's player is to do, so that none can go unplayed. A step
 * that makes no sense where it stands is passed over, and so is one that the subject did not
 * declare. Its constructor refuses numbers that make sense nowhere.
 */
public interface Step {
  /** Tells whether it may move so many words that a slow bus would outlast the watchdog. */
  default boolean needsFreeBus() {
    return false;
  }
}
