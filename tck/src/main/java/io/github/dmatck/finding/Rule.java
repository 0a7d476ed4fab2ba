package io.github.dmatck.finding;

import java.util.Arrays;
import java.util.Optional;

/** A contract. Ids are permanent. The wording is in a resource file for each profile. */
public enum Rule implements Clause {
  BUF_1,
  BUF_2,
  BUF_3,
  BUF_4,
  SLICE_1,
  SLICE_2,
  SLICE_3,
  SLICE_4,
  SLICE_5,
  SLICE_6,
  SLICE_7,
  SLICE_8(Level.SHOULD),
  LEASE_1,
  LEASE_2,
  LEASE_3,
  LEASE_4,
  LEASE_5,
  LEASE_6,
  LEASE_7,
  LEASE_8,
  XFER_1,
  XFER_2,
  XFER_3,
  XFER_4,
  XFER_5,
  XFER_6,
  XFER_7,
  XFER_8(Level.SHOULD),
  XFER_9,
  XFER_10,
  XFER_11,
  XFER_12,
  XFER_13,
  XFER_14,
  XFER_15,
  XFER_16(Level.SHOULD),
  XFER_17,
  XFER_18(Level.SHOULD),
  XFER_19(Level.SHOULD),
  XFER_20,
  XFER_21(Level.SHOULD),
  PROC_1,
  PROC_2,
  PROC_3,
  PROC_4,
  PROC_5,
  PROC_6,
  PROC_7,
  PROC_8,
  PROC_9,
  PROC_10,
  STREAM_1,
  STREAM_2,
  STREAM_3,
  STREAM_4,
  STREAM_5,
  STREAM_6,
  STREAM_7,
  STREAM_8(Level.SHOULD),
  STREAM_9,
  STREAM_10,
  STREAM_11,
  STREAM_12,
  SERIAL_1,
  SERIAL_2,
  SERIAL_3,
  SERIAL_4,
  SERIAL_5,
  SERIAL_6(Level.SHOULD),
  SERIAL_7,
  SERIAL_8,
  SERIAL_9,
  SERIAL_10,
  ARCH_1,
  ARCH_2,
  ARCH_3,
  ARCH_4;

  private final String id = name().replace('_', '-');
  private final Profile profile = Profile.ofId(id);
  private final Level level;

  Rule() {
    this(Level.MUST);
  }

  Rule(Level level) {
    this.level = level;
  }

  /** Finds a rule by its id, in any case. */
  public static Optional<Rule> byId(String id) {
    return Arrays.stream(values()).filter(rule -> rule.id.equalsIgnoreCase(id)).findFirst();
  }

  @Override
  public String id() {
    return id;
  }

  /** Returns the profile that it belongs to. */
  public Profile profile() {
    return profile;
  }

  /** Returns how strongly it binds. */
  public Level level() {
    return level;
  }

  @Override
  public String title() {
    return Wording.of(this, "title");
  }

  @Override
  public String statement() {
    return Wording.of(this, "statement");
  }

  /** Returns what goes wrong without it. */
  public String reason() {
    return Wording.of(this, "reason");
  }

  /** Returns where it comes from. */
  public String source() {
    return Wording.of(this, "source");
  }

  /** Returns what usually mends a failure. */
  public String cure() {
    return Wording.of(this, "cure");
  }

  /** Returns the cure of the cause that a message names before a colon, or else the usual one. */
  public String cureFor(String message) {
    String cause = message.substring(0, Math.max(0, message.indexOf(':')));
    return Wording.find(this, "cure." + cause.replace(' ', '-')).orElseGet(this::cure);
  }
}
