package io.github.dmatck.spi;

/** How a HAL holds the buffers that it is given. */
public enum Ownership {
  /** The handle owns them, as it would a {@code Box}, and may free them. */
  OWNED,
  /** They live for ever. Their owner leaves them alone until the HAL gives them back. */
  STATIC,
  /** Their owner uses them again as soon as the handle is closed or forgotten. */
  BORROWED,
  /** Their owner uses them again as soon as the one call that takes them ends. */
  SCOPED
}
