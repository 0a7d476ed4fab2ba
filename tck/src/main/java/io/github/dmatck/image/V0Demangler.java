package io.github.dmatck.image;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads a symbol of rustc's v0 scheme. Generic arguments are left out, as the legacy one does. */
final class V0Demangler {
  private static final int PREFIX = 2;

  /** Bounds the work, since references back can double it again and again. */
  private static final int MOST_STEPS = 1000;

  /** The types that one letter stands for, from a to z. */
  private static final String[] BASIC_TYPES =
      ("i8 bool char f64 str f32 ? u8 isize usize ? i32 u32 "
              + "i128 u128 _ ? ? i16 u16 () ... ? i64 u64 !")
          .split(" ", -1);

  private final String symbol;
  private int at = PREFIX;
  private int steps;

  private V0Demangler(String symbol) {
    this.symbol = symbol;
  }

  /** Returns a symbol that it cannot read as it is. */
  static String demangle(String symbol) {
    try {
      return new V0Demangler(symbol).path();
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      return symbol;
    }
  }

  private String path() {
    char tag = next();
    return switch (tag) {
      case 'C' -> identifier();
      case 'N' -> {
        char namespace = next();
        String parent = path();
        String name = identifier();
        yield parent + (namespace == 'C' ? "::{{closure}}" : name.isEmpty() ? "" : "::" + name);
      }
      case 'M', 'X', 'Y' -> {
        if (tag != 'Y') {
          optionalNumber('s');
          path();
        }
        yield "<" + type() + (tag == 'M' ? "" : " as " + path()) + ">";
      }
      case 'I' -> {
        String generic = path();
        list(this::argument);
        yield generic;
      }
      case 'B' -> earlier(this::path);
      default -> throw new IllegalArgumentException();
    };
  }

  private String argument() {
    return optionalNumber('L') ? "" : take('K') ? constant() : type();
  }

  private String type() {
    char tag = next();
    if (tag >= 'a' && tag <= 'z') {
      return BASIC_TYPES[tag - 'a'];
    }
    return switch (tag) {
      case 'R', 'Q' -> {
        optionalNumber('L');
        yield (tag == 'R' ? "&" : "&mut ") + type();
      }
      case 'P' -> "*const " + type();
      case 'O' -> "*mut " + type();
      case 'S' -> "[" + type() + "]";
      case 'A' -> "[" + type() + "; " + constant() + "]";
      case 'T' -> "(" + list(this::type) + ")";
      case 'F' -> function();
      case 'D' -> {
        optionalNumber('G');
        String traits = list(this::trait);
        optionalNumber('L');
        yield "dyn " + traits;
      }
      case 'B' -> earlier(this::type);
      default -> {
        at--;
        yield path();
      }
    };
  }

  private String function() {
    optionalNumber('G');
    take('U');
    if (take('K') && !take('C')) {
      identifier();
    }
    return "fn(" + list(this::type) + ") -> " + type();
  }

  private String trait() {
    String name = path();
    while (take('p')) {
      identifier();
      type();
    }
    return name;
  }

  private String constant() {
    if (take('B')) {
      return earlier(this::constant);
    }
    if (next() == 'p') {
      return "_";
    }
    int start = at;
    at = symbol.indexOf('_', start) + 1;
    return "0x" + symbol.substring(start, at - 1);
  }

  private String identifier() {
    optionalNumber('s');
    take('u');
    int length = 0;
    for (boolean more = !take('0'); more && Character.isDigit(symbol.charAt(at)); ) {
      length = 10 * length + next() - '0';
    }
    take('_');
    at += length;
    return symbol.substring(at - length, at);
  }

  private String list(Supplier<String> item) {
    List<String> items = new ArrayList<>();
    while (!take('E')) {
      items.add(item.get());
    }
    return String.join(", ", items);
  }

  private String earlier(Supplier<String> item) {
    int target = PREFIX + number();
    int resume = at;
    at = target;
    String text = item.get();
    at = resume;
    return text;
  }

  private boolean optionalNumber(char tag) {
    return take(tag) && number() != -1;
  }

  /** In base 62, plus one unless it is empty. */
  private int number() {
    int value = 0;
    boolean empty = true;
    for (char c = next(); c != '_'; c = next()) {
      value =
          (62 * value + (c >= 'a' ? c - 'a' + 10 : c >= 'A' ? c - 'A' + 36 : c - '0')) & 0xFF_FFFF;
      empty = false;
    }
    return empty ? 0 : value + 1;
  }

  private boolean take(char tag) {
    boolean found = at < symbol.length() && symbol.charAt(at) == tag;
    at += found ? 1 : 0;
    return found;
  }

  private char next() {
    if (++steps > MOST_STEPS) {
      throw new IllegalArgumentException();
    }
    return symbol.charAt(at++);
  }
}
