package io.github.dmatck.report;

import java.util.Locale;

/** Draws a badge for a README. */
public final class Badge {
  /** For what is as it should be. Like the other colours, it is dark enough for white text. */
  public static final String GREEN = "#2e7d32";

  /** For a failure. */
  public static final String RED = "#c62828";

  /** For what needs a look. */
  public static final String AMBER = "#9a6700";

  /** For what says neither. */
  public static final String GREY = "#6e7781";

  private static final int PADDING = 6;

  private Badge() {}

  /** Returns an SVG file with the label on the left, and the message on a CSS colour. */
  public static String svg(String label, String message, String colour) {
    int left = width(label) + 2 * PADDING;
    int right = width(message) + 2 * PADDING;
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="20" role="img" \
        aria-label="%2$s">
          <title>%2$s</title>
          <clipPath id="round"><rect width="%1$d" height="20" rx="3"/></clipPath>
          <g clip-path="url(#round)">
            <rect width="%3$d" height="20" fill="#444"/>
            <rect x="%3$d" width="%4$d" height="20" fill="%5$s"/>
          </g>
          <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
            %6$s
            %7$s
          </g>
        </svg>
        """,
        left + right,
        Html.escape(label + ": " + message),
        left,
        right,
        Html.escape(colour),
        text(PADDING, label),
        text(left + PADDING, message));
  }

  /** The viewer fits the text to our estimate of its width, whatever font it has. */
  private static String text(int x, String text) {
    return String.format(
        Locale.ROOT,
        "<text x=\"%d\" y=\"14\" textLength=\"%d\">%s</text>",
        x,
        width(text),
        Html.escape(text));
  }

  private static int width(String text) {
    return Text.plain(text).chars().map(Badge::advance).sum();
  }

  private static int advance(int c) {
    if ("ijlftr .,:;()|'".indexOf(c) >= 0) {
      return 4;
    }
    return "mwMW%".indexOf(c) >= 0 ? 11 : 7;
  }
}
