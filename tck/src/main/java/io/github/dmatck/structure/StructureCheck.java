package io.github.dmatck.structure;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.stream.Stream;

/** One structure rule, class by class. */
interface StructureCheck {
  /** Tells whether the rule has anything to say about the class. */
  boolean concerns(JavaClass type);

  /** Describes each breach in a class that it concerns, with its place in the source. */
  Stream<String> breaches(JavaClass type);

  /** Returns why the rule does not apply, for when it concerns no class. */
  String exemption();
}
