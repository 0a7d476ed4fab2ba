package io.github.dmatck.firmware;

import java.util.List;

/**
 * A set of choices in one field of a table.
 *
 * @param choices what each bit stands for, from the lowest up
 */
record Bits<T>(List<T> choices) {
  int of(T choice) {
    return 1 << choices.indexOf(choice);
  }

  List<T> read(TableFields fields, int offset, String name) throws NotAnAdapter {
    int bits = fields.known(offset, (1 << choices.size()) - 1, name);
    return choices.stream().filter(choice -> (bits & of(choice)) != 0).toList();
  }

  /** As {@link #read}, for a set that must not be empty. */
  List<T> readSome(TableFields fields, int offset, String name) throws NotAnAdapter {
    List<T> chosen = read(fields, offset, name);
    if (chosen.isEmpty()) {
      throw new NotAnAdapter("it declares no " + name, "Declare at least one");
    }
    return chosen;
  }
}
