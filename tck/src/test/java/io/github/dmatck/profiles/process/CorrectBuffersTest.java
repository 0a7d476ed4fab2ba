package io.github.dmatck.profiles.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

/** Each reading that the sources leave open passes. */
class CorrectBuffersTest {
  @Test
  void deadSharesMayKeepTheirPointers() {
    assertPasses(PlainBuffers::new);
  }

  @Test
  void deadSharesMayLoseTheirPointers() {
    assertPasses(
        board ->
            new PlainBuffers(board) {
              @Override
              int pointer(ProcessShare share) {
                return lives(share) ? super.pointer(share) : 0;
              }
            });
  }

  @Test
  void emptyViewsMayDangle() {
    assertPasses(
        board ->
            new PlainBuffers(board) {
              @Override
              public ProcessDeclaration declaration() {
                return super.declaration().with(Feature.NON_NULL_VIEWS);
              }

              @Override
              View view(Buffer buffer, boolean mutably) {
                return buffer.share.length() == 0
                    ? new View(buffer, 1, 0, mutably)
                    : super.view(buffer, mutably);
              }
            });
  }

  @Test
  void theHalMayKeepItsOwnTableOfProcesses() {
    assertPasses(
        board ->
            new PlainBuffers(board) {
              private final int[] occupants = new int[4];

              @Override
              public void occupantChanged(int slot, int identifier) {
                occupants[slot] = identifier;
              }

              @Override
              boolean lives(ProcessShare share) {
                return share.identifier() != 0 && occupants[share.slot()] == share.identifier();
              }
            });
  }

  @Test
  void buffersMayAnswerUntilTheMemoryIsReclaimed() {
    assertPasses(LingeringBuffers::new);
  }

  @Test
  void enteringMayBeRefusedBeforeTheLengthFalls() {
    assertPasses(
        board ->
            new LingeringBuffers(board) {
              @Override
              boolean admits(ProcessShare share, boolean mutably) {
                return share.kernel().occupant(share.slot()) == share.identifier();
              }
            });
  }

  @Test
  void copiesMayLoadWholeWords() {
    assertPasses(
        board ->
            new CopyingBuffers(board) {
              @Override
              int load(View view, int index) {
                int address = view.base + index;
                return (cpu.load32(address & ~3) >>> (8 * (address & 3))) & 0xFF;
              }
            });
  }

  @Test
  void storesMayRewriteWholeWordsOfTheShare() {
    assertPasses(
        board ->
            new PlainBuffers(board) {
              @Override
              void store(View view, int index, int value) {
                int word = (view.base + index) & ~3;
                int shift = 8 * (view.base + index - word);
                if (holds(view, word - view.base) && holds(view, word + 3 - view.base)) {
                  cpu.store32(word, (cpu.load32(word) & ~(0xFF << shift)) | value << shift);
                } else {
                  super.store(view, index, value);
                }
              }
            });
  }

  @Test
  void storesThroughReadOnlyViewsMayBeIgnored() {
    assertPasses(
        board ->
            new PlainBuffers(board) {
              private final List<View> readOnly = new ArrayList<>();

              @Override
              View view(Buffer buffer, boolean mutably) {
                View view = super.view(buffer, true);
                if (!mutably) {
                  readOnly.add(view);
                }
                return view;
              }

              @Override
              void store(View view, int index, int value) {
                if (!readOnly.contains(view)) {
                  super.store(view, index, value);
                }
              }
            });
  }

  @Test
  void droppingMayWipeLiveWritableShares() {
    assertPasses(
        board ->
            new PlainBuffers(board) {
              @Override
              void drop(Buffer buffer) {
                if (buffer.writable && length(buffer.share) > 0) {
                  cpu.store8(buffer.share.address(), 0);
                }
              }
            });
  }

  @Test
  void theKitUsesNoFeatureThatIsNotDeclared() {
    assertPasses(
        board ->
            new PlainBuffers(board) {
              private boolean entered;

              @Override
              public ProcessDeclaration declaration() {
                return super.declaration()
                    .without(Feature.DEFAULT_INSTANCES)
                    .without(Feature.CHECKED_INDEXES)
                    .without(Feature.NESTING);
              }

              @Override
              boolean lives(ProcessShare share) {
                require(!entered && share.identifier() != 0);
                return super.lives(share);
              }

              @Override
              boolean holds(View view, int index) {
                return true;
              }

              @Override
              int run(View view, ToIntFunction<ProcessView> closure) {
                entered = true;
                try {
                  return super.run(view, closure);
                } finally {
                  entered = false;
                }
              }
            },
        Rule.PROC_7);
  }

  private static void assertPasses(Function<Board, PlainBuffers> buffers, Rule... exempt) {
    Certifier certifier =
        new Certifier(
            PlainBuffers.subject("correct", buffers), new Settings(1, Settings.DEFAULT_TRIES));
    for (RuleResult result : certifier.checkAll(Profile.PROCESS.rules(), it -> {})) {
      assertThat(result.status())
          .as("%s: %s", result.rule(), result.message())
          .isEqualTo(List.of(exempt).contains(result.rule()) ? Status.NOT_APPLICABLE : Status.PASS);
    }
  }
}
