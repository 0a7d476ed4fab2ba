package io.github.dmatck.properties.process;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.spi.ProcessView;

/** One view, which a closure was given. */
final class Visit {
  final String name;
  final Grant grant;
  final ProcessView view;
  final boolean mutable;
  Moment end = Moment.UNTRACED;

  Visit(String name, Grant grant, ProcessView view, boolean mutable) {
    this.name = name;
    this.grant = grant;
    this.view = view;
    this.mutable = mutable;
  }

  String element(int index) {
    return name + "[" + Integer.toUnsignedString(index) + "]";
  }
}
