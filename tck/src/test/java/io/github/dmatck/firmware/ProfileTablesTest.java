package io.github.dmatck.firmware;

import static io.github.dmatck.firmware.TinyAdapter.TRANSFER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProfileTablesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = "STRUCTURE", mode = EnumSource.Mode.EXCLUDE)
  void acceptsTheLeastTable(Profile profile) throws IOException {
    assertThat(FirmwareSubject.load(TinyAdapter.of(profile).writeIn(folder)).profiles())
        .containsExactly(profile);
  }

  @ParameterizedTest
  @CsvSource({
    "BUFFER, 0, 44, size of 44",
    "BUFFER, 0, 128, functions that this kit lacks",
    "BUFFER, 8, 0, declares no ownerships",
    "BUFFER, 8, 4, ownerships 0x4",
    "BUFFER, 12, 0, declares no accesses",
    "BUFFER, 16, 0, declares no word_sizes",
    "BUFFER, 16, 8, word_sizes 0x8",
    "BUFFER, 20, 2, flags 0x2",
    "BUFFER, 24, 3, 'wrap is 0x00000003, which is not Thumb code'",
    "BUFFER, 28, 0, has no span",
    "BUFFER, 40, 32, invalid_elements 0x20",
    "SLICE, 0, -1, size of -1",
    "SLICE, 8, 0, declares no ownerships",
    "SLICE, 40, 0, declares no policies",
    "SLICE, 40, 8, policies 0x8",
    "SLICE, 44, 0, declares no forms",
    "SLICE, 48, 2, nesting 0x2",
    "SLICE, 52, -1, depth 0xFFFFFFFF",
    "SLICE, 56, 0, has no cut",
    "SLICE, 60, 0, has no unwrap",
    "LEASE, 0, 40, size of 40",
    "LEASE, 8, 0, has ownerships 0",
    "LEASE, 8, 4, has ownerships 4",
    "LEASE, 12, 8, kinds 0x8",
    "LEASE, 16, 0, has no lend",
    "LEASE, 20, 0, has no span",
    "LEASE, 24, 0, has no take",
    "PROCESS, 0, 52, size of 52",
    "PROCESS, 8, 32, flags 0x20",
    "PROCESS, 12, 0, has no share",
    "PROCESS, 20, 0, has no len",
    "PROCESS, 32, 0, has no enter",
    "PROCESS, 44, 0, has no store"
  })
  void refusesFlawedTable(Profile profile, int offset, int value, String cause) throws IOException {
    Path file = TinyAdapter.of(profile).words(TRANSFER + offset, value).writeIn(folder);

    assertThatThrownBy(() -> FirmwareSubject.load(file))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(cause);
  }
}
