package io.github.dmatck.image.dwarf;

/** The debug information is damaged, or past a limit. The message holds no text of the file. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes what follows "it", such as "is cut short". */
  Unreadable(String how) {
    super(how, null, false, false);
  }
}
