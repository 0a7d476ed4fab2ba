package io.github.dmatck.report;

/** Keeps text from being read as markup. */
public final class Html {
  private Html() {}

  /** Returns one line that reads as the text in an element or a quoted attribute, also in XML. */
  public static String escape(String text) {
    return Text.plain(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        // Not characters at all to XML, whose parsers refuse the whole file.
        .replace(Character.toString(0xfffe), "\\u{fffe}")
        .replace(Character.toString(0xffff), "\\u{ffff}");
  }
}
