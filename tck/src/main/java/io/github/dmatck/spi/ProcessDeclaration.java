package io.github.dmatck.spi;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The choices that the {@code process} profile leaves to a HAL. Immutable. */
public final class ProcessDeclaration {
  /** Something that is true of some HALs. */
  public enum Feature {
    /** It has buffers that belong to no process. */
    DEFAULT_INSTANCES,
    /** A view refuses an index out of bounds. Without this, the kit gives none. */
    CHECKED_INDEXES,
    /** A closure may use process buffers, its own included. */
    NESTING,

    /** A view is a reference, which its language forbids to be null even when empty. */
    NON_NULL_VIEWS,
    /** {@link ProcessView#copyTo} and {@link ProcessView#copyFrom}. */
    COPIES
  }

  private final Set<Feature> features;

  private ProcessDeclaration(Set<Feature> features) {
    this.features = Collections.unmodifiableSet(features);
  }

  /** Declares what is usual in Java: default instances, checked indexes and nesting. */
  public static ProcessDeclaration usual() {
    return new ProcessDeclaration(
        EnumSet.of(Feature.DEFAULT_INSTANCES, Feature.CHECKED_INDEXES, Feature.NESTING));
  }

  /** Declares that the HAL has these features too. */
  public ProcessDeclaration with(Feature first, Feature... others) {
    Set<Feature> more = EnumSet.of(first, others);
    more.addAll(features);
    return new ProcessDeclaration(more);
  }

  /** Declares that the HAL lacks a feature. */
  public ProcessDeclaration without(Feature feature) {
    Set<Feature> left = EnumSet.complementOf(EnumSet.of(feature));
    left.retainAll(features);
    return new ProcessDeclaration(left);
  }

  /** Returns the features that the HAL has. */
  public Set<Feature> features() {
    return features;
  }
}
