package io.github.dmatck.hardware.elf;

/**
 * A file is no usable ELF executable. The message names the cause and holds no text of the file.
 */
public final class ElfException extends Exception {
  private static final long serialVersionUID = 1L;

  ElfException(String message) {
    super(message);
  }
}
