package io.github.dmatck.firmware;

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

  private final Guest guest;
  private final BufferFields table;
  private final int[] words = new int[WORDS];

  /** Has the firmware make the buffer. */
  GuestBuffer(Guest guest, BufferFields table, BufferRequest request) {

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
    if (function != 0) {
      guest.exchangeOrRefuse(function, words, OUTCOME);
    }
  }

  /** Calls a function whose result is from 0 to {@code greatest}. */
  final int call(int function, int greatest) {
    return guest.exchange(function, words, OUTCOME, greatest);
  }
}
