package io.github.dmatck.firmware;

import java.util.List;
import java.util.stream.IntStream;

/** Reads and checks the fields of one profile's table, by their offsets. */
final class TableFields {
  private final Image image;
  private final int address;
  private final String what;
  private final int actual;

  /** A table longer than {@code size} is welcome while it uses none of what was added. */
  TableFields(Image image, int address, String profile, int size) throws NotAnAdapter {
    this(image, address, profile, size, size);
  }

  /** For a table that has grown from {@code least} bytes. The fields that it lacks read as 0. */
  TableFields(Image image, int address, String profile, int least, int size) throws NotAnAdapter {
    this.image = image;
    this.address = address;
    this.what = "its " + profile + " table";
    actual = image.word(address, what);
    if (actual < least) {
      throw NotAnAdapter.malformed(what + " has a size of " + actual + ", less than " + least);
    }
    for (int offset = size; offset < actual; offset += 4) {
      if (image.word(address + offset, what) != 0) {
        throw NotAnAdapter.newer(what + " has functions that this kit lacks");
      }
    }
  }

  private TableFields(Image image, String what, int address, int size) {
    this.image = image;
    this.address = address;
    this.what = what;
    actual = size;
  }

  /** For an entry of a list, which does not start with its size. */
  static TableFields ofEntry(Image image, int address, String kind, int size) {
    return new TableFields(image, "its " + kind, address, size);
  }

  boolean has(int offset) {
    return offset < actual;
  }

  /** Returns a function's address, or 0 if the adapter lacks it. */
  int function(int offset, String name) throws NotAnAdapter {
    return offset >= actual ? 0 : image.function(address + offset, "its " + name);
  }

  int requiredFunction(int offset, String name) throws NotAnAdapter {
    int function = function(offset, name);
    if (function == 0) {
      throw NotAnAdapter.malformed(what + " has no " + name);
    }
    return function;
  }

  /** Returns a number or a sum of bits, of which this kit knows none above {@code greatest}. */
  int known(int offset, int greatest, String name) throws NotAnAdapter {
    int value = offset >= actual ? 0 : image.word(address + offset, what);
    if (Integer.compareUnsigned(value, greatest) > 0) {
      throw NotAnAdapter.newer(
          String.format("%s has %s 0x%X, which this kit lacks", what, name, value));
    }
    return value;
  }

  /** Returns the choices whose bits are set, the first having bit 0. */
  <T> List<T> some(int offset, List<T> choices, String name) throws NotAnAdapter {
    int bits = known(offset, (1 << choices.size()) - 1, name);
    return IntStream.range(0, choices.size())
        .filter(it -> (bits >> it & 1) != 0)
        .mapToObj(choices::get)
        .toList();
  }

  <T> T choice(int offset, List<T> choices, String name) throws NotAnAdapter {
    return choices.get(known(offset, choices.size() - 1, name));
  }
}
