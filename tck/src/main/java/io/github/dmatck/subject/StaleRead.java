package io.github.dmatck.subject;

/**
 * The caller of a HAL read a destination that it had been given back, and got a value that memory
 * does not hold. The call itself has ended; this is never a refusal.
 */
public final class StaleRead extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the word's address, what the caller got, and what memory holds. */
  public StaleRead(int address, int loaded, int held) {
    super(
        String.format(
            "the caller read 0x%X from the destination at 0x%08X, which holds 0x%X",
            loaded, address, held),
        null,
        false,
        false);
  }
}
