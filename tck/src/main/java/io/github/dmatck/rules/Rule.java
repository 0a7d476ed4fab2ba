package io.github.dmatck.rules;

/** A contract. Ids are permanent. */
public enum Rule {
  XFER_1,
  XFER_2,
  XFER_3,
  XFER_4,
  XFER_5,
  XFER_6,
  XFER_7,
  XFER_8,
  XFER_9,
  XFER_10,
  XFER_11,
  XFER_12,
  XFER_13,
  XFER_14,
  XFER_15,
  XFER_16,
  XFER_17;

  /** Returns the id as users write it, such as {@code XFER-7}. */
  public String id() {
    return name().replace('_', '-');
  }

  /** Returns the profile that it belongs to. */
  public Profile profile() {
    return Profile.TRANSFER;
  }

  /** Returns how strongly it binds. */
  public Level level() {
    return this == XFER_8 || this == XFER_16 ? Level.SHOULD : Level.MUST;
  }
}
