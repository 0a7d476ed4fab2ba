package io.github.dmatck.properties.transfer;

/**
 * A transfer to ask for.
 *
 * @param channel the channel, or the next one after it that nothing is using
 * @param sameChannel whether to take the previous transfer's channel instead, busy or not
 * @param words the length, or the shorter of the two
 * @param surplus by how many words the destination is longer, or if negative the source
 * @param sourceSkew how many bytes past a word boundary a source in memory starts
 * @param destinationSkew the same for a destination
 */
public record Order(
    int channel,
    boolean sameChannel,
    Route route,
    int wordSize,
    int words,
    int surplus,
    int sourceSkew,
    int destinationSkew) {

  /** Which sides are memory. */
  public enum Route {
    MEMORY_TO_MEMORY,
    PORT_TO_MEMORY,
    MEMORY_TO_PORT,
    /** From an address that gives a bus error. */
    NOWHERE_TO_MEMORY,
    MEMORY_TO_NOWHERE
  }

  boolean faults() {
    return route == Route.NOWHERE_TO_MEMORY || route == Route.MEMORY_TO_NOWHERE;
  }

  boolean readsMemory() {
    return route != Route.PORT_TO_MEMORY && route != Route.NOWHERE_TO_MEMORY;
  }

  boolean writesMemory() {
    return route != Route.MEMORY_TO_PORT && route != Route.MEMORY_TO_NOWHERE;
  }

  int sourceWords() {
    return route == Route.MEMORY_TO_MEMORY ? words + Math.max(0, -surplus) : words;
  }

  int destinationWords() {
    return route == Route.MEMORY_TO_MEMORY ? words + Math.max(0, surplus) : words;
  }

  long bytesOfMemory() {
    long source = readsMemory() ? sourceWords() : 0;
    return (source + (writesMemory() ? destinationWords() : 0)) * wordSize;
  }

  /** Tells whether the chip has this word size, and both addresses are aligned to it. */
  boolean isMovable() {
    return (wordSize == 1 || wordSize == 2 || wordSize == 4)
        && (!readsMemory() || sourceSkew % wordSize == 0)
        && (!writesMemory() || destinationSkew % wordSize == 0);
  }
}
