package io.github.dmatck.profiles.slice;

import static java.lang.Integer.toUnsignedLong;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceHandle;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceSubject;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** A correct slice. Tests override one method to break it, or to read a rule another way. */
public class PlainSlice implements SliceHandle {
  static final BufferDeclaration BUFFERS =
      BufferDeclaration.holding(Ownership.OWNED, Ownership.STATIC);
  static final SliceDeclaration EVERYTHING =
      SliceDeclaration.of(BUFFERS, Policy.COERCE, Policy.CHECKED, Policy.PANIC);

  final Deque<Span> parents = new ArrayDeque<>();
  CpuPort cpu;
  Memory memory;
  Span window;

  /** Returns the subject with no defect. */
  public static Subject correct() {
    return subject("plain", EVERYTHING, PlainSlice::new);
  }

  static JavaSubject subject(String name, SliceDeclaration declared, Supplier<PlainSlice> slices) {
    Function<Board, SliceSubject> hal =
        board ->
            new SliceSubject() {
              @Override
              public SliceDeclaration declaration() {
                return declared;
              }

              @Override
              public SliceHandle wrap(BufferRequest request) {
                PlainSlice slice = slices.get();
                slice.cpu = board.cpu();
                slice.memory = request.memory();
                slice.window = new Span(slice.memory.address(), slice.memory.length());
                return slice;
              }
            };
    return new JavaSubject(name, List.of(PlainSlice.class), Map.of(Profile.SLICE, hal));
  }

  @Override
  public Span span() {
    return window;
  }

  @Override
  public Cut cut(Policy policy, SliceRange range) {
    long start = toUnsignedLong(range.start());
    long end =
        switch (range.form()) {
          case BETWEEN, TO -> toUnsignedLong(range.end());
          case BETWEEN_INCLUSIVE, TO_INCLUSIVE -> after(range.end());
          case FROM, FULL -> -1;
        };
    long limit = limit(end < 0);
    end = end < 0 ? limit : end;
    if (policy != Policy.COERCE && !isGood(start, end, limit)) {
      return refuse(policy);
    }
    parents.push(window);
    window = clamp(start, end, limit);
    return Cut.MADE;
  }

  @Override
  public void unwrap() {
    window = parents.pop();
  }

  @Override
  public void close() {
    if (memory.ownership() == Ownership.OWNED) {
      memory.free();
    }
  }

  long after(int last) {
    return toUnsignedLong(last) + 1;
  }

  long limit(boolean openEnd) {
    return window.length();
  }

  /** Returns the words from the window's start to the end of the whole buffer. */
  final long rest() {
    return memory.length() - (window.address() - memory.address()) / memory.wordSize();
  }

  boolean isGood(long start, long end, long limit) {
    return start <= end && end <= limit;
  }

  Cut refuse(Policy policy) {
    if (policy == Policy.PANIC) {
      throw new IndexOutOfBoundsException("bad range");
    }
    return Cut.NONE_AND_KEPT;
  }

  Span clamp(long start, long end, long limit) {
    long last = Math.min(end, limit);
    return words((int) Math.min(start, last), (int) last);
  }

  Span words(int start, int end) {
    return new Span(window.address() + start * memory.wordSize(), end - start);
  }
}
