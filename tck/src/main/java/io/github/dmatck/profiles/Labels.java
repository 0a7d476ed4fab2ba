package io.github.dmatck.profiles;

import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** A declaration's constants as reports spell them. */
public final class Labels {
  private Labels() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> of(Collection<? extends Enum<?>> constants) {
    return constants.stream().map(Labels::of).toList();
  }

  public static List<String> ofNumbers(Collection<Integer> numbers) {
    return numbers.stream().map(String::valueOf).toList();
  }
}
