package io.github.dmatck.hardware.dma;

/**
 * Whether a request will come again, if the CPU does nothing more.
 *
 * @param isInput whether the data comes in over a pin, so that the sender decides how much there is
 * @param why a clause that says why none will come, such as "the SPI is disabled"; or empty
 */
public record Outlook(State state, boolean isInput, String why) {
  /** The peripheral is at work. */
  public static final Outlook COMING = new Outlook(State.COMING, false, "");

  /** It waits for a pin that nothing on the chip drives. */
  public static final Outlook OUTSIDE = new Outlook(State.OUTSIDE, true, "");

  /** Its FIFO is full, though a channel has spent every request on it. */
  public static final Outlook UNREAD = dry("nothing reads that FIFO, which is full");

  /** From the likeliest to come. */
  public enum State {
    COMING,
    OUTSIDE,
    /** The peripheral is on, and nothing gives it work. */
    DRY,
    OFF
  }

  /** Returns the outlook of a peripheral that is on, and has no work. */
  public static Outlook dry(String why) {
    return new Outlook(State.DRY, false, why);
  }

  /** Returns the outlook of a peripheral that is not set up to request. */
  public static Outlook off(String why) {
    return new Outlook(State.OFF, false, why);
  }

  /** Returns the same, for a peripheral whose data comes in over a pin. */
  public Outlook asInput() {
    return new Outlook(state, true, why);
  }

  /** Tells whether not even a word that is on its way over a pin can come. */
  public boolean isHeldBack() {
    return state == State.OFF || (state == State.DRY && !isInput);
  }

  /** Tells whether no request comes unless the program does something first. */
  public boolean needsProgram() {
    return state == State.DRY || state == State.OFF;
  }
}
