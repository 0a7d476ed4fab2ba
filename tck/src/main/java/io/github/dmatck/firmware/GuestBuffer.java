package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.BufferSubject.Element;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;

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

  private static final List<Access> ACCESSES = List.of(Access.READ, Access.WRITE);
  private static final List<Element> ELEMENTS =
      List.of(
          Element.BOOLEAN,
          Element.CHARACTER,
          Element.ENUMERATION,
          Element.NON_ZERO,
          Element.REFERENCE);
  private static final int TYPED_WORDS = 1;

  private final Guest guest;
  private final Table table;
  private final int[] words = new int[WORDS];

  /** Has the firmware make the buffer. */
  GuestBuffer(Guest guest, Table table, BufferRequest request) {

    this.guest = guest;
    this.table = table;
    Memory memory = request.memory();
    words[HANDLE] = request.home();
    words[ADDRESS] = memory.address();
    words[LENGTH] = memory.length();
    words[WORD_SIZE] = memory.wordSize();
    words[OWNERSHIP] = Table.bit(Table.OWNERSHIPS, memory.ownership());
    words[ACCESS] = Table.bit(ACCESSES, request.access());
    words[BUFFER] = memory.ownership() == Ownership.OWNED ? guest.handOver(memory) : 0;
    callOrRefuse("wrap");
  }

  static BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter {
    BufferDeclaration declaration = declarationOf(table);
    List<Element> invalidElements = table.some("invalid_elements", ELEMENTS);
    return (chip, guest) ->
        new BufferSubject() {
          @Override
          public BufferDeclaration declaration() {
            return declaration;
          }

          @Override
          public BufferHandle wrap(BufferRequest request) {
            return new GuestBuffer(guest, table, request);
          }

          @Override
          public boolean acceptsForWriting(Element element) {
            return invalidElements.contains(element);
          }
        };
  }

  /** Reads the fields that the {@code slice} table has too. */
  static BufferDeclaration declarationOf(Table table) throws NotAnAdapter {
    List<Ownership> ways = table.atLeastOne("ownerships", Table.OWNERSHIPS.subList(0, 2));
    List<Access> accesses = table.atLeastOne("accesses", ACCESSES);
    List<Integer> sizes = table.atLeastOne("word_sizes", List.of(1, 2, 4));
    BufferDeclaration declared =
        BufferDeclaration.holding(ways.get(0), ways.toArray(Ownership[]::new))
            .withWordSizes(sizes.get(0), sizes.stream().mapToInt(size -> size).toArray());
    declared = accesses.size() == 1 ? declared.only(accesses.get(0)) : declared;
    return table.known("flags", TYPED_WORDS) != 0 ? declared.withTypedWords() : declared;
  }

  @Override
  public final Span span() {
    callOrRefuse("span");
    return new Span(words[OUTCOME], words[OUTCOME + 1]);
  }

  @Override
  public final void movedTo(int home) {
    words[HANDLE] = home;
    callOrRefuse("moved");
  }

  @Override
  public final void close() {
    callOrRefuse("close");
  }

  @Override
  public final OptionalInt load(int index) {
    words[INDEX] = index;
    return table.has("load") && call("load", 1) == 0
        ? OptionalInt.of(words[VALUE])
        : OptionalInt.empty();
  }

  final void describeCut(int policy, int form, int start, int end) {
    words[POLICY] = policy;
    words[FORM] = form;
    words[START] = start;
    words[END] = end;
  }

  /** Calls a function, unless the adapter lacks it. */
  final void callOrRefuse(String function) {
    if (table.has(function)) {
      guest.exchangeOrRefuse(table.get(function), words, OUTCOME);
    }
  }

  /** Calls a function whose result is from 0 to {@code greatest}. */
  final int call(String function, int greatest) {
    return guest.exchange(table.get(function), words, OUTCOME, greatest);
  }
}
