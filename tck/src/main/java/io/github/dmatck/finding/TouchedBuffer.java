package io.github.dmatck.finding;

import java.util.List;

/**
 * A buffer that a side of a conflict touched, or only just missed.
 *
 * @param name what the steps call it
 * @param accesses those that are sides of the conflict
 */
public record TouchedBuffer(
    String name, int address, int bytes, int wordSize, List<Access> accesses) {

  /**
   * One of the accesses.
   *
   * @param offset in bytes from the buffer's start; an overrun lies before or past the buffer
   * @param size in bytes
   */
  public record Access(int offset, int size, TraceEvent event) {
    /** Tells whether it touched the byte at this offset. */
    public boolean covers(int at) {
      return at >= offset && at - offset < size;
    }
  }
}
