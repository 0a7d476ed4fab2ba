package io.github.dmatck.image.elf;

/**
 * A file is no usable ELF executable. The message names the cause and holds no text of the file.
 */
public final class ElfException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String cure;

  /** Takes the cause and the cure, each without its full stop. */
  public ElfException(String cause, String cure) {
    super(cause);
    this.cure = cure;
  }

  /** Returns what the user should do, as a sentence without its full stop. */
  public String cure() {
    return cure;
  }

  static ElfException incomplete(String cause) {
    return new ElfException(cause, "Build or copy it again");
  }

  static ElfException damaged(String how) {
    return incomplete("it is damaged: " + how);
  }

  static ElfException otherTarget(String cause) {
    return new ElfException(
        cause,
        "Build it for the RP2040 (--target thumbv6m-none-eabi, or -mcpu=cortex-m0plus) or the"
            + " RP2350's Arm cores (--target thumbv8m.main-none-eabihf, or -mcpu=cortex-m33)");
  }

  static ElfException unlinked(String kind) {
    return new ElfException("it is " + kind, "Link it into an executable, and give that");
  }

  static ElfException image(String kind) {
    return new ElfException("it is " + kind, "Give the ELF file that the linker wrote");
  }
}
