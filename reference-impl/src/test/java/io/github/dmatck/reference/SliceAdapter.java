package io.github.dmatck.reference;

import static io.github.dmatck.spi.Ownership.OWNED;
import static io.github.dmatck.spi.Ownership.STATIC;

import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceHandle;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceSubject;
import io.github.dmatck.spi.Span;
import java.util.Optional;

/** Forwards the kit's calls to {@link Slice}, and does nothing else. */
final class SliceAdapter implements SliceSubject {
  @Override
  public SliceDeclaration declaration() {
    return SliceDeclaration.of(
        BufferDeclaration.holding(OWNED, STATIC), Policy.COERCE, Policy.CHECKED, Policy.PANIC);
  }

  @Override
  public SliceHandle wrap(BufferRequest request) {
    return new Handle(BufferAdapter.buffer(request));
  }

  private static Range range(SliceRange range) {
    return switch (range.form()) {
      case BETWEEN, TO -> Range.between(range.start(), range.end());
      case BETWEEN_INCLUSIVE, TO_INCLUSIVE -> Range.inclusive(range.start(), range.end());
      case FROM, FULL -> Range.from(range.start());
    };
  }

  private static final class Handle implements SliceHandle {
    private WordBuffer held;

    Handle(WordBuffer whole) {
      held = whole;
    }

    @Override
    public Span span() {
      return new Span(held.address(), held.length());
    }

    @Override
    public Cut cut(Policy policy, SliceRange range) {
      Optional<Slice> slice =
          switch (policy) {
            case COERCE -> Optional.of(held.sliceClamped(range(range)));
            case CHECKED -> held.trySlice(range(range));
            case PANIC -> Optional.of(held.slice(range(range)));
          };
      slice.ifPresent(made -> held = made);
      return slice.isPresent() ? Cut.MADE : Cut.NONE_AND_KEPT;
    }

    @Override
    public void unwrap() {
      held = ((Slice) held).unwrap();
    }

    @Override
    public Optional<Access> access() {
      return Optional.of(held.isReadOnly() ? Access.READ : Access.WRITE);
    }

    @Override
    public void close() {
      held.close();
    }
  }
}
