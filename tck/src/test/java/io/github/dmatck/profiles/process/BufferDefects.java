package io.github.dmatck.profiles.process;

import static io.github.dmatck.profiles.process.ProcessDefectsTest.defect;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.ProcessShare;
import java.util.stream.Stream;

/** Buffers that are wrong about their length, their pointers or their process. */
final class BufferDefects {
  private BufferDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "the length is cut to 16 bits",
            "len is 0 for",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int length(ProcessShare share) {
                    return super.length(share) & 0xFFFF;
                  }
                },
            Rule.PROC_1),
        defect(
            "a mutable view is a byte too long",
            "a view has 2 bytes",
            board ->
                new PlainBuffers(board) {
                  @Override
                  View view(Buffer buffer, boolean mutably) {
                    View view = super.view(buffer, mutably);
                    return mutably && view.length > 0
                        ? new View(buffer, view.base, view.length + 1, true)
                        : view;
                  }
                },
            Rule.PROC_1),
        defect(
            "the length falls to 0 before the views do",
            "a view has 1 byte for buf1, whose len is 0",
            board ->
                new LingeringBuffers(board) {
                  @Override
                  int length(ProcessShare share) {
                    return share.kernel().occupant(share.slot()) == 0 ? 0 : super.length(share);
                  }
                },
            Rule.PROC_1),
        defect(
            "the pointer is aligned down",
            "^ptr is",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int pointer(ProcessShare share) {
                    return super.pointer(share) & ~3;
                  }
                },
            Rule.PROC_2),
        defect(
            "mut_ptr names the end",
            "^mut_ptr is",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int mutablePointer(ProcessShare share) {
                    return pointer(share) + share.length();
                  }
                },
            Rule.PROC_2),
        defect(
            "an empty share's address is given out",
            "not 0x00000000, for buf1, an empty share",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int pointer(ProcessShare share) {
                    return share.address();
                  }
                },
            Rule.PROC_3),
        defect(
            "an empty share's address is given out after death",
            "whose process (has ended|is dead)",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int pointer(ProcessShare share) {
                    return lives(share) ? super.pointer(share) : share.address();
                  }
                },
            Rule.PROC_3),
        defect(
            "the length survives the process",
            "len is 1 for buf1, whose process is dead",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int length(ProcessShare share) {
                    return share.length();
                  }
                },
            Rule.PROC_5),
        defect(
            "only the slot is compared",
            "whose process is dead",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean lives(ProcessShare share) {
                    return share.kernel().occupant(share.slot()) > 0;
                  }
                },
            Rule.PROC_5),
        defect(
            "a share comes back when its successor ends",
            "whose process is dead",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean lives(ProcessShare share) {
                    return super.lives(share) || share.kernel().occupant(share.slot()) == 0;
                  }
                },
            Rule.PROC_5),
        defect(
            "identifiers are cut to 16 bits",
            "whose process is dead",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean lives(ProcessShare share) {
                    return (short) share.kernel().occupant(share.slot())
                        == (short) share.identifier();
                  }
                },
            Rule.PROC_5),
        defect(
            "a share outlives its process",
            "ran the closure for buf1, whose process is dead",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean admits(ProcessShare share, boolean mutably) {
                    return share.identifier() != 0;
                  }
                },
            Rule.PROC_6),
        defect(
            "mut_enter compares only the slot",
            "^mut_enter ran the closure",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean admits(ProcessShare share, boolean mutably) {
                    return mutably ? share.kernel().occupant(share.slot()) > 0 : lives(share);
                  }
                },
            Rule.PROC_6),
        defect(
            "an empty share is entered unchecked",
            "ran the closure",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean admits(ProcessShare share, boolean mutably) {
                    return lives(share) || (share.length() == 0 && share.identifier() != 0);
                  }
                },
            Rule.PROC_6),
        defect(
            "dropping wipes memory that has passed on",
            "a store to .* went through buf1, whose",
            board ->
                new PlainBuffers(board) {
                  @Override
                  void drop(Buffer buffer) {
                    if (buffer.writable && buffer.share.length() > 0) {
                      cpu.store8(buffer.share.address(), 0);
                    }
                  }
                },
            Rule.PROC_6),
        defect(
            "a default instance passes for an empty share",
            "a default instance",
            board ->
                new PlainBuffers(board) {
                  @Override
                  boolean admits(ProcessShare share, boolean mutably) {
                    return share.identifier() == 0 || lives(share);
                  }
                },
            Rule.PROC_7),
        defect(
            "a default instance has a dangling pointer",
            "ptr is 0x00000001",
            board ->
                new PlainBuffers(board) {
                  @Override
                  int pointer(ProcessShare share) {
                    return share.identifier() == 0 ? 1 : super.pointer(share);
                  }
                },
            Rule.PROC_7));
  }
}
