package io.github.dmatck.profiles.process;

import static io.github.dmatck.profiles.process.ProcessDefectsTest.defect;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Buffers whose closures or views are wrong. */
final class ViewDefects {
  private ViewDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "an empty view is built on the share's address",
            "the address that came with it",
            board ->
                new PlainBuffers(board) {
                  @Override
                  View view(Buffer buffer, boolean mutably) {
                    return new View(buffer, buffer.share.address(), buffer.share.length(), mutably);
                  }
                },
            Rule.PROC_4),
        defect(
            "a store of 0 is skipped",
            "did not reach memory",
            board ->
                new PlainBuffers(board) {
                  @Override
                  void store(View view, int index, int value) {
                    if (value != 0) {
                      super.store(view, index, value);
                    }
                  }
                },
            Rule.PROC_8),
        defect(
            "an empty reference is null",
            "which no reference may be",
            board ->
                new PlainBuffers(board) {
                  @Override
                  public ProcessDeclaration declaration() {
                    return super.declaration().with(Feature.NON_NULL_VIEWS);
                  }
                },
            Rule.PROC_4),
        defect(
            "an empty share counts as dead",
            "NoSuchApp for buf1, an empty share",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean admits(ProcessShare share, boolean mutably) {
                    return length(share) > 0;
                  }
                },
            Rule.PROC_4),
        defect(
            "entering probes the first byte",
            "an empty share|faulted",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int run(View view, ToIntFunction<ProcessView> closure) {
                    cpu.load8(view.buffer.share.address());
                    return super.run(view, closure);
                  }
                },
            Rule.PROC_4),
        defect(
            "the closure runs twice",
            "twice",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int run(View view, ToIntFunction<ProcessView> closure) {
                    super.run(view, closure);
                    return super.run(view, closure);
                  }
                },
            Rule.PROC_8),
        defect(
            "the result loses its sign",
            "the closure returned -1",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int run(View view, ToIntFunction<ProcessView> closure) {
                    return super.run(view, closure) & Integer.MAX_VALUE;
                  }
                },
            Rule.PROC_8),
        defect(
            "the end is in bounds",
            "does not hold it",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean holds(View view, int index) {
                    return index >= 0 && index <= view.length;
                  }
                },
            Rule.PROC_8),
        defect(
            "a negative index is in bounds",
            "does not hold it|faulted",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean holds(View view, int index) {
                    return index < view.length;
                  }
                },
            Rule.PROC_8),
        defect(
            "stores are lost",
            "did not reach memory",
            board ->
                new PlainBuffers(board) {
                  @Override
                  void store(View view, int index, int value) {}
                },
            Rule.PROC_8),
        defect(
            "a store spills into the next byte",
            "was left as",
            board ->
                new PlainBuffers(board) {
                  @Override
                  void store(View view, int index, int value) {
                    super.store(view, index, value);
                    if (holds(view, index + 1)) {
                      super.store(view, index + 1, 0);
                    }
                  }
                },
            Rule.PROC_8),
        defect(
            "a buffer remembers what it loaded",
            "but memory holds",
            board ->
                new PlainBuffers(board) {
                  private final Map<List<Object>, Integer> seen = new LinkedHashMap<>();

                  @Override
                  int load(View view, int index) {
                    return seen.computeIfAbsent(
                        List.of(view.buffer, index), key -> super.load(view, index));
                  }

                  @Override
                  void store(View view, int index, int value) {
                    seen.remove(List.of(view.buffer, index));
                    super.store(view, index, value);
                  }
                },
            Rule.PROC_8),
        defect(
            "a view misses stores through another",
            "but memory holds",
            board ->
                new PlainBuffers(board) {
                  private final Map<List<Object>, Integer> seen = new LinkedHashMap<>();

                  @Override
                  int load(View view, int index) {
                    return seen.computeIfAbsent(
                        List.of(view, index), key -> super.load(view, index));
                  }

                  @Override
                  void store(View view, int index, int value) {
                    seen.remove(List.of(view, index));
                    super.store(view, index, value);
                  }
                },
            Rule.PROC_8),
        defect(
            "a copy trusts the length of its other side",
            "does not hold it|an empty share",
            board ->
                new CopyingBuffers(board) {
                  @Override
                  boolean fits(View view, int start, int end, int count) {
                    return super.fits(view, start, end, end - start);
                  }
                },
            Rule.PROC_8),
        defect(
            "a range may end past the view",
            "does not hold it",
            board ->
                new CopyingBuffers(board) {
                  @Override
                  boolean fits(View view, int start, int end, int count) {
                    return (start >= 0 && start < view.length && count == end - start)
                        || super.fits(view, start, end, count);
                  }
                },
            Rule.PROC_8),
        defect(
            "a copy out ignores the range's start",
            "but memory holds",
            board ->
                new CopyingBuffers(board) {
                  @Override
                  void move(View view, int start, byte[] bytes, int index, boolean in) {
                    super.move(view, in ? start : 0, bytes, index, in);
                  }
                },
            Rule.PROC_8),
        defect(
            "every view takes copies",
            "a store to .* read-only",
            board ->
                new CopyingBuffers(board) {
                  @Override
                  boolean takesCopies(View view) {
                    return true;
                  }
                },
            Rule.PROC_9),
        defect(
            "every view takes stores",
            "a store to .* read-only",
            board ->
                new PlainBuffers(board) {
                  @Override
                  View view(Buffer buffer, boolean mutably) {
                    return super.view(buffer, true);
                  }
                },
            Rule.PROC_9),
        defect(
            "entering writes back what it read",
            "went through the read-only buf1",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int run(View view, ToIntFunction<ProcessView> closure) {
                    int result = super.run(view, closure);
                    if (view.length > 0) {
                      store(view, 0, load(view, 0));
                    }
                    return result;
                  }
                },
            Rule.PROC_9),
        defect(
            "a view is never revoked",
            "a kept view",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int run(View view, ToIntFunction<ProcessView> closure) {
                    view.open = true;
                    return closure.applyAsInt(view);
                  }
                },
            Rule.PROC_10),
        defect(
            "a closure that throws keeps its view",
            "a kept view",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int run(View view, ToIntFunction<ProcessView> closure) {
                    view.open = true;
                    int result = closure.applyAsInt(view);
                    view.open = false;
                    return result;
                  }
                },
            Rule.PROC_10),
        defect(
            "a later closure revives old views",
            "a kept view",
            board ->
                new PlainBuffers(board) {
                  private final List<View> views = new ArrayList<>();

                  private int depth;

                  @Override
                  int run(View view, ToIntFunction<ProcessView> closure) {
                    views.add(view);
                    views.forEach(each -> each.open = true);
                    depth++;
                    try {
                      return closure.applyAsInt(view);
                    } finally {
                      depth--;
                      views.forEach(each -> each.open = depth > 0);
                    }
                  }
                },
            Rule.PROC_10));
  }
}
