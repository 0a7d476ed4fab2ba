package io.github.dmatck.firmware;

import io.github.dmatck.hardware.bus.CpuStack;
import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.OptionalInt;

/** Makes the calls about one buffer, each with the request and an outcome on the stack. */
class GuestBuffer implements BufferHandle {
  // Where the fields are, in words.
  private static final int HANDLE = 0;
  private static final int ADDRESS = 1;
  private static final int LENGTH = 2;
  private static final int WORD_SIZE = 3;
  private static final int OWNERSHIP = 4;
  private static final int ACCESS = 5;
  private static final int BUFFER = 6;
  private static final int INDEX = 7;
  private static final int POLICY = 8;
  private static final int FORM = 9;
  private static final int START = 10;
  private static final int END = 11;
  private static final int OUTCOME = 12;
  private static final int VALUE = OUTCOME + 2;
  private static final int WORDS = OUTCOME + 3;

  private final Sram sram;
  private final CpuStack stack;
  private final Guest guest;
  private final BufferFields table;
  private final int[] words = new int[WORDS];

  /** Has the firmware make the buffer. */
  GuestBuffer(Rp2040 chip, Guest guest, BufferFields table, BufferRequest request) {
    sram = chip.sram();
    stack = chip.stack();
    this.guest = guest;
    this.table = table;
    Memory memory = request.memory();
    words[HANDLE] = request.home();
    words[ADDRESS] = memory.address();
    words[LENGTH] = memory.length();
    words[WORD_SIZE] = memory.wordSize();
    words[OWNERSHIP] = BufferFields.OWNERSHIPS.of(memory.ownership());
    words[ACCESS] = BufferFields.ACCESSES.of(request.access());
    words[BUFFER] = memory.ownership() == Ownership.OWNED ? guest.handOver(memory) : 0;
    callOrRefuse(table.wrap);
  }

  @Override
  public final Span span() {
    callOrRefuse(table.span);
    return new Span(words[OUTCOME], words[OUTCOME + 1]);
  }

  @Override
  public final void movedTo(int home) {
    words[HANDLE] = home;
    callOrRefuse(table.moved);
  }

  @Override
  public final void close() {
    callOrRefuse(table.close);
  }

  final OptionalInt callLoad(int function, int index) {
    words[INDEX] = index;
    return call(function, 1) == 0 ? OptionalInt.of(words[VALUE]) : OptionalInt.empty();
  }

  final void describeCut(int policy, int form, int start, int end) {
    words[POLICY] = policy;
    words[FORM] = form;
    words[START] = start;
    words[END] = end;
  }

  /** Calls a function, unless the adapter lacks it. */
  final void callOrRefuse(int function) {
    if (function != 0 && call(function, 1) == 1) {
      throw new Refusal(guest.said());
    }
  }

  /** Calls a function whose result is from 0 to {@code greatest}. */
  final int call(int function, int greatest) {
    int top = stack.pointer();
    int base = (top - 4 * WORDS) & ~7;
    stack.moveTo(base);
    for (int i = 0; i < WORDS; i++) {
      sram.poke(base + 4 * i, 4, i < OUTCOME ? words[i] : 0);
    }
    int result = guest.call(function, base, base + 4 * OUTCOME);
    for (int i = OUTCOME; i < WORDS; i++) {
      words[i] = sram.peek(base + 4 * i, 4);
    }
    stack.moveTo(top);
    if (Integer.compareUnsigned(result, greatest) > 0) {
      throw Guest.broken(String.format("a function returned 0x%X, not 0 to %d", result, greatest));
    }
    return result;
  }
}
