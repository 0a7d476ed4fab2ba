package io.github.dmatck.firmware;

import io.github.dmatck.spi.Ownership;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One of an adapter's tables, read by its {@link TableLayout}. A function that it lacks is 0. */
final class Table {
  /** What each bit of an ownership stands for, in a table and in a request. */
  static final List<Ownership> OWNERSHIPS =
      List.of(Ownership.OWNED, Ownership.STATIC, Ownership.BORROWED, Ownership.SCOPED);

  final AdapterImage image;
  private final String what;
  private final List<String> fieldNames;
  private final Map<String, Integer> values = new HashMap<>();
  private final List<Integer> functions = new ArrayList<>();

  /** Reads so many bytes. Any beyond the fields are welcome while they are 0. */
  Table(AdapterImage image, int address, String name, String fields, int size) throws NotAnAdapter {
    this.image = image;
    what = "its " + name;
    List<String> names = List.of(fields.strip().split("\\s+", -1));
    fieldNames = names.stream().map(it -> it.replaceFirst("[?!]", "")).toList();
    for (int offset = 4 * names.size(); offset < size; offset += 4) {
      if (image.word(address + offset, what) != 0) {
        throw NotAnAdapter.newer(what + " has functions that this kit lacks");
      }
    }
    for (int i = 0; i < names.size() && 4 * i < size; i++) {
      String field = fieldNames.get(i);
      int at = address + 4 * i;
      values.put(
          field,
          field.equals(names.get(i)) ? image.word(at, what) : image.function(at, "its " + field));
      if (!field.equals(names.get(i)) && !field.startsWith("dma_irq") && has(field)) {
        functions.add(get(field) & ~1);
      }
      if (names.get(i).endsWith("!")) {
        require(field);
      }
    }
  }

  static Table read(AdapterImage image, int address, TableLayout layout) throws NotAnAdapter {
    String name = layout.profile().label() + " table";
    int size = image.word(address, "its " + name);
    if (size < layout.leastSize) {
      throw NotAnAdapter.malformed(
          "its " + name + " has a size of " + size + ", less than " + layout.leastSize);
    }
    return new Table(image, address, name, layout.fields, size);
  }

  /** Returns the bit of one of some choices, of which the first has bit 0. */
  static <T> int bit(List<T> choices, T choice) {
    return 1 << choices.indexOf(choice);
  }

  int get(String field) {
    requireKnown(field);
    return values.getOrDefault(field, 0);
  }

  /** Returns the addresses of its functions, but for the handlers, which may be the HAL's own. */
  List<Integer> functions() {
    return functions;
  }

  /** Tells whether a function, or a field, is not 0. */
  boolean has(String field) {
    return get(field) != 0;
  }

  /** Tells whether a table of its kind can have a field. */
  boolean knows(String field) {
    return fieldNames.contains(field);
  }

  /** Tells whether the table is from before a field was added. */
  boolean predates(String field) {
    requireKnown(field);
    return !values.containsKey(field);
  }

  /** Each call into firmware asks for a field, so one that is there is not searched for. */
  private void requireKnown(String field) {
    if (!values.containsKey(field) && !knows(field)) {
      throw new IllegalArgumentException(what + " has no field " + field);
    }
  }

  void require(String... functions) throws NotAnAdapter {
    for (String function : functions) {
      if (!has(function)) {
        throw NotAnAdapter.malformed(what + " has no " + function);
      }
    }
  }

  /** Returns a number or a sum of bits, of which this kit knows none above {@code greatest}. */
  int known(String field, int greatest) throws NotAnAdapter {
    return known(field, get(field), greatest);
  }

  private int known(String field, int value, int greatest) throws NotAnAdapter {
    if (Integer.compareUnsigned(value, greatest) > 0) {
      throw NotAnAdapter.newer(
          String.format("%s has %s 0x%X, which this kit lacks", what, field, value));
    }
    return value;
  }

  /** Returns the choices whose bits are set. */
  <T> List<T> some(String field, List<T> choices) throws NotAnAdapter {
    return some(field, -1, choices);
  }

  /** As above, for a part of a field. */
  <T> List<T> some(String field, int mask, List<T> choices) throws NotAnAdapter {
    int bits = known(field, get(field) & mask, (1 << choices.size()) - 1);
    return choices.stream().filter(choice -> (bits & bit(choices, choice)) != 0).toList();
  }

  <T> List<T> atLeastOne(String field, List<T> choices) throws NotAnAdapter {
    if (!has(field)) {
      throw new NotAnAdapter("it declares no " + field, "Declare at least one");
    }
    return some(field, choices);
  }

  /** As {@link #some}, where 0 stands for all. */
  int[] someNumbers(String field, Collection<Integer> all) throws NotAnAdapter {
    return (has(field) ? some(field, List.copyOf(all)) : all).stream().mapToInt(it -> it).toArray();
  }

  <T> T choice(String field, List<T> choices) throws NotAnAdapter {
    return choices.get(known(field, choices.size() - 1));
  }

  long unsigned(String field, long ifZero) {
    return has(field) ? Integer.toUnsignedLong(get(field)) : ifZero;
  }
}
