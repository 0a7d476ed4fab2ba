package io.github.dmatck.subject;

import java.util.List;

/** Firmware panicked. That can be a refusal, but nothing can be called after it. */
public final class Panic extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String place;

  /** Takes the firmware's own words, and its file and line if it gave them. */
  public Panic(String words, String place) {
    super(place.isEmpty() ? words : words + " (" + place + ")", null, false, false);
    this.place = place;
  }

  List<String> stack() {
    return place.isEmpty() ? List.of() : List.of(place);
  }
}
