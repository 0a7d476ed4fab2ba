package io.github.dmatck.image.elf;

/**
 * A named place in an executable.
 *
 * @param name the name as the linker saw it, so still mangled
 * @param address the first byte; a function's has no Thumb bit
 * @param size the length in bytes, or 0 if the file gives none
 */
public record Symbol(String name, int address, int size, Kind kind) {
  /** What the compiler says that it names. Labels and the linker's marks are neither. */
  public enum Kind {
    FUNCTION,
    OBJECT,
    OTHER
  }
}
