package io.github.dmatck.report;

/** Keeps text from being read as markup. */
public final class Html {
  private Html() {}

  /** Returns one line that reads as the text in an element or a quoted attribute, also in XML. */
  public static String escape(String text) {
    return entities(Text.brief(text));
  }

  /** As {@link #escape}, but never shortens the text. */
  static String escapeWhole(String text) {
    return entities(Text.plain(text));
  }

  private static String entities(String plain) {
    return plain
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
