package io.github.dmatck.profiles;

import io.github.dmatck.finding.Words;
import java.util.Collection;
import java.util.List;

/** A declaration's constants as reports spell them. */
public final class Labels {
  private Labels() {}

  public static List<String> of(Collection<? extends Enum<?>> constants) {
    return constants.stream().map(Words::label).toList();
  }

  public static List<String> ofNumbers(Collection<Integer> numbers) {
    return numbers.stream().map(String::valueOf).toList();
  }
}
