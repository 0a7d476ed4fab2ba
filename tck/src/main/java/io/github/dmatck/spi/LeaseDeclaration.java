package io.github.dmatck.spi;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * The choices that the {@code lease} profile leaves to a HAL. Immutable.
 *
 * <p>Unless told otherwise, a HAL lends whole buffers for the DMA to write, and has {@link
 * Feature#PRINT}, {@link Feature#CLOSE} and {@link Feature#WORD_ACCESS}.
 */
public final class LeaseDeclaration {
  /** Something that a HAL may have or lack. */
  public enum Feature {
    /** Leases that the DMA may only read. */
    READ_ONLY,
    /** Leases over part of a buffer. */
    WINDOWS,
    /** {@link LeaseHandle#guardedTake}. */
    GUARDED_TAKE,
    /** {@link LeaseHandle#print}. */
    PRINT,
    /** {@link LeaseHandle#close}. */
    CLOSE,
    /** {@link Lendable#load} and {@link Lendable#store}. */
    WORD_ACCESS,
    /**
     * With {@link #WINDOWS}: a window that is reversed or out of bounds is refused, or else clamped
     * to the buffer. Without this, the kit asks for none.
     */
    CHECKED_WINDOWS
  }

  private final Set<Ownership> ownerships;
  private final Set<Feature> features;

  private LeaseDeclaration(Set<Ownership> ownerships, Set<Feature> features) {
    this.ownerships = Collections.unmodifiableSet(ownerships);
    this.features = Collections.unmodifiableSet(features);
  }

  /**
   * Declares the memory that the HAL lends. A lease of owned or static memory is a static lease.
   *
   * @throws IllegalArgumentException for {@link Ownership#BORROWED}: such a lease is scoped
   */
  public static LeaseDeclaration holding(Ownership first, Ownership... others) {
    Set<Ownership> ownerships = EnumSet.of(first, others);
    if (ownerships.contains(Ownership.BORROWED)) {
      throw new IllegalArgumentException("declare a lease of borrowed memory as SCOPED");
    }
    return new LeaseDeclaration(
        ownerships, EnumSet.of(Feature.PRINT, Feature.CLOSE, Feature.WORD_ACCESS));
  }

  /** Declares that the HAL has these features too. */
  public LeaseDeclaration with(Feature first, Feature... others) {
    Set<Feature> more = EnumSet.of(first, others);
    more.addAll(features);
    return new LeaseDeclaration(ownerships, more);
  }

  /** Declares that the HAL lacks a feature. */
  public LeaseDeclaration without(Feature missing) {
    Set<Feature> left = EnumSet.complementOf(EnumSet.of(missing));
    left.retainAll(features);
    return new LeaseDeclaration(ownerships, left);
  }

  /** Returns the ways in which the HAL holds the memory that it lends. */
  public Set<Ownership> ownerships() {
    return ownerships;
  }

  /** Returns what the HAL has. */
  public Set<Feature> features() {
    return features;
  }
}
