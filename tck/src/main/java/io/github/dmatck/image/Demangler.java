package io.github.dmatck.image;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the symbols of both of rustc's schemes readable. */
public final class Demangler {
  private static final Pattern MANGLED = Pattern.compile("_ZN(.+)17h\\p{XDigit}{16}E(\\..*)?");
  private static final Pattern LENGTH = Pattern.compile("[1-9]\\d{0,3}");
  private static final Pattern ESCAPE = Pattern.compile("\\$(?:u(\\p{XDigit}{2})|([A-Z]{1,2}))\\$");
  private static final Map<String, String> SIGNS =
      Map.of("LT", "<", "GT", ">", "LP", "(", "RP", ")", "RF", "&", "BP", "*", "C", ",");

  private Demangler() {}

  /** Returns any other symbol as it is. */
  public static String demangle(String symbol) {
    if (symbol.startsWith("_R")) {
      return V0Demangler.demangle(symbol);
    }
    Matcher mangled = MANGLED.matcher(symbol);
    if (!mangled.matches()) {
      return symbol;
    }
    List<String> path = new ArrayList<>();
    Matcher length = LENGTH.matcher(symbol);
    int end = mangled.end(1);
    for (int at = mangled.start(1); at < end; ) {
      if (!length.region(at, end).lookingAt()) {
        return symbol;
      }
      at = length.end() + Integer.parseInt(length.group());
      if (at > end) {
        return symbol;
      }
      path.add(unescape(symbol.substring(length.end(), at)));
    }
    return String.join("::", path);
  }

  private static String unescape(String part) {
    String escaped = part.replaceFirst("^_(?=\\$)", "").replace("..", "::");
    return ESCAPE
        .matcher(escaped)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) != null
                        ? Character.toString(Integer.parseInt(escape.group(1), 16))
                        : SIGNS.getOrDefault(escape.group(2), escape.group())));
  }
}
