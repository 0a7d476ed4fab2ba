package io.github.dmatck.profiles.slice;

import static java.lang.Integer.toUnsignedLong;

import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;
import java.util.Optional;

/** Slices with one defect each. */
final class BrokenSlices {
  private BrokenSlices() {}

  static final class StartsInBytes extends PlainSlice {
    @Override
    Span words(int start, int end) {
      return new Span(window.address() + start, end - start);
    }
  }

  /** 10 bytes, {@code 2..5}, then {@code 1..} starts at byte 5. */
  static final class CountsItsOffsetTwice extends PlainSlice {
    @Override
    Span words(int start, int end) {
      Span right = super.words(start, end);
      return new Span(right.address() + window.address() - memory.address(), right.length());
    }
  }

  static final class ForgetsThatItIsReadOnly extends PlainSlice {
    @Override
    public Optional<Access> access() {
      return Optional.of(Access.WRITE);
    }
  }

  static final class IsNeverWritable extends PlainSlice {
    @Override
    public Optional<Access> access() {
      return Optional.of(Access.READ);
    }
  }

  static final class RefusesAnEmptyTail extends PlainSlice {
    @Override
    boolean isGood(long start, long end, long limit) {
      return start < limit && super.isGood(start, end, limit);
    }
  }

  static final class InclusiveEndWraps extends PlainSlice {
    @Override
    long after(int last) {
      return toUnsignedLong(last + 1);
    }
  }

  static final class ChecksScaledBounds extends PlainSlice {
    @Override
    boolean isGood(long start, long end, long limit) {
      int size = memory.wordSize();
      return start <= end && toUnsignedLong((int) end * size) <= limit * size && end < 1L << 32;
    }
  }

  static final class SwapsReversedBounds extends PlainSlice {
    @Override
    Span clamp(long start, long end, long limit) {
      return super.clamp(Math.min(start, end), Math.max(start, end), limit);
    }
  }

  static final class PanicsLater extends PlainSlice {
    private boolean bad;

    @Override
    boolean isGood(long start, long end, long limit) {
      return true;
    }

    @Override
    Span clamp(long start, long end, long limit) {
      bad = !super.isGood(start, end, limit);
      return super.clamp(start, end, limit);
    }

    @Override
    public Span span() {
      if (bad) {
        throw new IndexOutOfBoundsException("bad range");
      }
      return window;
    }
  }

  static final class OpenEndIsTheStoresEnd extends PlainSlice {
    @Override
    long limit(boolean openEnd) {
      return openEnd ? rest() : window.length();
    }
  }

  static final class BoundsReachTheStoresEnd extends PlainSlice {
    @Override
    long limit(boolean openEnd) {
      return openEnd ? window.length() : rest();
    }
  }

  static final class EmptyWindowStrays extends PlainSlice {
    @Override
    Span clamp(long start, long end, long limit) {
      return start > limit ? words((int) start, (int) start) : super.clamp(start, end, limit);
    }
  }

  static final class UnwrapsToTheWindow extends PlainSlice {
    @Override
    public void unwrap() {
      parents.pop();
    }
  }

  static final class TerminatesTheWindow extends PlainSlice {
    @Override
    public void unwrap() {
      if (window.length() < rest()) {
        cpu.store8(window.address() + window.length() * memory.wordSize(), 0);
      }
      super.unwrap();
    }
  }

  static final class LosesItsWindowWhenMoved extends PlainSlice {
    @Override
    public void movedTo(int home) {
      window = parents.isEmpty() ? window : parents.peek();
    }
  }

  static final class DropsItsParent extends PlainSlice {
    @Override
    Span words(int start, int end) {
      close();
      return super.words(start, end);
    }
  }

  static final class LosesTheBuffer extends PlainSlice {
    @Override
    Cut refuse(Policy policy) {
      super.refuse(policy);
      close();
      return Cut.NONE_AND_LOST;
    }
  }

  static final class NarrowsBeforeItChecks extends PlainSlice {
    @Override
    public Cut cut(Policy policy, SliceRange range) {
      Cut answer = super.cut(policy, range);
      if (answer != Cut.MADE) {
        super.cut(Policy.COERCE, range);
        parents.pop();
      }
      return answer;
    }
  }

  static final class SkipsTheCheckWhenEmpty extends PlainSlice {
    @Override
    boolean isGood(long start, long end, long limit) {
      return start == end || super.isGood(start, end, limit);
    }
  }
}
