package io.github.dmatck.firmware;

import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.Ownership;
import java.util.List;

/** The fields that the {@code buffer} and {@code slice} tables share. A missing function is 0. */
final class BufferFields {
  static final Bits<Ownership> OWNERSHIPS = new Bits<>(List.of(Ownership.OWNED, Ownership.STATIC));
  static final Bits<Access> ACCESSES = new Bits<>(List.of(Access.READ, Access.WRITE));

  private static final Bits<Integer> WORD_SIZES = new Bits<>(List.of(1, 2, 4));
  private static final int TYPED_WORDS = 1;

  final BufferDeclaration declaration;
  final int wrap;
  final int span;
  final int moved;
  final int close;

  BufferFields(TableFields fields) throws NotAnAdapter {
    List<Ownership> ways = OWNERSHIPS.readSome(fields, 8, "ownerships");
    List<Access> accesses = ACCESSES.readSome(fields, 12, "accesses");
    List<Integer> sizes = WORD_SIZES.readSome(fields, 16, "word_sizes");
    BufferDeclaration declared =
        BufferDeclaration.holding(ways.get(0), ways.toArray(Ownership[]::new))
            .withWordSizes(sizes.get(0), sizes.stream().mapToInt(size -> size).toArray());
    declared = accesses.size() == 1 ? declared.only(accesses.get(0)) : declared;
    boolean typed = fields.known(20, TYPED_WORDS, "flags") == TYPED_WORDS;
    declaration = typed ? declared.withTypedWords() : declared;
    wrap = fields.function(24, "wrap");
    span = fields.requiredFunction(28, "span");
    moved = fields.function(32, "moved");
    close = fields.function(36, "close");
  }
}
