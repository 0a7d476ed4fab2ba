package com.example.hal;

import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Nesting;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceHandle;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceSubject;
import io.github.dmatck.spi.Span;

/** Forwards the kit's calls to a {@link Window}. */
final class SliceAdapter implements SliceSubject {
  @Override
  public SliceDeclaration declaration() {
    return SliceDeclaration.of(BufferDeclaration.holding(Ownership.STATIC), Policy.CHECKED)
        .with(Nesting.IN_PLACE)
        .withForms(SliceRange.Form.BETWEEN);
  }

  @Override
  public SliceHandle wrap(BufferRequest request) {
    Memory memory = request.memory();
    return new Handle(new Window(memory.address(), memory.length(), memory.wordSize()));
  }

  private record Handle(Window window) implements SliceHandle {
    @Override
    public Span span() {
      return new Span(window.address(), window.length());
    }

    @Override
    public Cut cut(Policy policy, SliceRange range) {
      return window.narrow(range.start(), range.end()) ? Cut.MADE : Cut.NONE_AND_KEPT;
    }

    @Override
    public void unwrap() {
      window.reset();
    }
  }
}
