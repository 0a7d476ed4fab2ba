package io.github.dmatck.spi;

import io.github.dmatck.spi.SliceRange.Form;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * The choices that the {@code slice} profile leaves to a HAL. Immutable.
 *
 * <p>Unless told otherwise, a slice wraps what it was cut from, takes every form of range, and can
 * be cut again without limit.
 */
public final class SliceDeclaration {
  /** What a bad range does: one that starts after its end, or has a bound past the length. */
  public enum Policy {
    /** Each bound is clamped to the length, and a reversed range is empty. */
    COERCE,
    /** The answer is "none". */
    CHECKED,
    /** The call panics; in Java, it throws. */
    PANIC
  }

  /** How a slice relates to what it was cut from. */
  public enum Nesting {
    /** It holds its parent, and unwrapping undoes one cut. */
    WRAPS,
    /** It is its parent, narrowed, and unwrapping resets it to the whole buffer. */
    IN_PLACE
  }

  private final BufferDeclaration buffers;
  private final Set<Policy> policies;
  private final Set<Form> forms;
  private final Nesting nesting;
  private final int depth;

  private SliceDeclaration(
      BufferDeclaration buffers,
      Set<Policy> policies,
      Set<Form> forms,
      Nesting nesting,
      int depth) {
    this.buffers = Objects.requireNonNull(buffers, "buffers");
    this.policies = Collections.unmodifiableSet(policies);
    this.forms = Collections.unmodifiableSet(forms);
    this.nesting = Objects.requireNonNull(nesting, "nesting");
    this.depth = depth;
  }

  /** Declares the buffers that can be cut, and the policies for doing so. */
  public static SliceDeclaration of(BufferDeclaration buffers, Policy first, Policy... others) {
    return new SliceDeclaration(
        buffers,
        EnumSet.of(first, others),
        EnumSet.allOf(Form.class),
        Nesting.WRAPS,
        Integer.MAX_VALUE);
  }

  /** Declares how a slice relates to its parent. */
  public SliceDeclaration with(Nesting kind) {
    return new SliceDeclaration(buffers, policies, forms, kind, depth);
  }

  /** Declares the only forms of range that the API takes. */
  public SliceDeclaration withForms(Form first, Form... others) {
    return new SliceDeclaration(buffers, policies, EnumSet.of(first, others), nesting, depth);
  }

  /** Declares the most cuts in a row: 1 for an API without slices of slices. */
  public SliceDeclaration withDepth(int cuts) {
    if (cuts < 1) {
      throw new IllegalArgumentException("the depth is at least 1, not " + cuts);
    }
    return new SliceDeclaration(buffers, policies, forms, nesting, cuts);
  }

  /** Returns the buffers that can be cut. */
  public BufferDeclaration buffers() {
    return buffers;
  }

  /** Returns the policies. */
  public Set<Policy> policies() {
    return policies;
  }

  /** Returns the forms of range. */
  public Set<Form> forms() {
    return forms;
  }

  /** Returns how a slice relates to its parent. */
  public Nesting nesting() {
    return nesting;
  }

  /** Returns the most cuts in a row; {@link Integer#MAX_VALUE} for no limit. */
  public int depth() {
    return depth;
  }
}
