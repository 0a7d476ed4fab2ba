package io.github.dmatck.firmware;

import static io.github.dmatck.firmware.TinyAdapter.ROOT;
import static io.github.dmatck.firmware.TinyAdapter.TRANSFER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirmwareSubjectTest {
  @TempDir Path folder;

  @Test
  void readsNameProfilesAndHash() throws IOException {
    FirmwareSubject subject = FirmwareSubject.load(new TinyAdapter().writeIn(folder));

    assertThat(subject.name()).isEqualTo("tiny");
    assertThat(subject.profiles()).containsExactly(Profile.TRANSFER);
    assertThat(subject.sha256()).matches("[0-9a-f]{64}");
  }

  @Test
  void acceptsLongerTableThatUsesNothingNew() throws IOException {
    Path file = new TinyAdapter().words(TRANSFER, 112).writeIn(folder);

    assertThat(FirmwareSubject.load(file).profiles()).containsExactly(Profile.TRANSFER);
  }

  /** Files that a linker marks as for ARMv6-M, as for something older, or not at all. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2, 9, 11, 12})
  void acceptsWhatMayBeForTheCore(int architecture) throws IOException {
    Path file = new TinyAdapter().words(TinyAdapter.ARCHITECTURE, architecture).writeIn(folder);

    assertThat(FirmwareSubject.load(file).name()).isEqualTo("tiny");
  }

  static Stream<Arguments> flaws() {
    return Stream.of(
        arguments(ROOT, 0, "does not start with DTCK"),
        arguments(ROOT + 4, 3, "has version 3, and this kit reads up to version 2. Use a newer"),
        arguments(ROOT + 8, 0, "its name reaches 0x00000000"),
        arguments(TinyAdapter.NAME, 0, "its name is empty"),
        arguments(ROOT + 12, 0x1000_0100, "its init is 0x10000100, which is not Thumb code"),
        arguments(ROOT + 16, -1, "transfer profile twice"),
        arguments(TRANSFER, 44, "size of 44"),
        arguments(TRANSFER, 128, "functions that this kit lacks"),
        arguments(TRANSFER + 4, 77, "profile 77"),
        arguments(TRANSFER + 8, 0, "no way of holding buffers"),
        arguments(TRANSFER + 8, 8, "no run_scoped"),
        arguments(TRANSFER + 12, -1, "fences 0xFFFFFFFF"),
        arguments(TRANSFER + 36, 0, "no wait, is_done or callback"));
  }

  @ParameterizedTest
  @MethodSource("flaws")
  void refusesFlawedAdapter(int offset, int value, String cause) throws IOException {
    assertRefused(new TinyAdapter().words(offset, value).writeIn(folder), cause);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> FirmwareSubject.load(file))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(cause);
  }
}
