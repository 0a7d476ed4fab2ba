package io.github.dmatck.firmware;

import static io.github.dmatck.firmware.TinyAdapter.START;
import static io.github.dmatck.firmware.TinyAdapter.TRANSFER;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.finding.Profile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamTableTest {
  private static final int FLASH = 0x1000_0000;
  private static final int FUNCTION = FLASH + START + 1;
  private static final int PAIR = 56;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "56, 3, fences 0x3",
    "68, 2, fifos_left_to_caller 0x2",
    "72, 1, no route from memory to memory",
    "76, 4, needs two channels",
    "76, 3, 2+5 is not among the channels",
    "76, 4096, channels 0x1000",
    "80, 9, the lengths 9 to 8"
  })
  void refusesFlawedAddition(int offset, int value, String cause) throws IOException {
    Path file =
        TinyAdapter.of(Profile.STREAM)
            .words(TRANSFER, 88)
            .words(TRANSFER + 20, FLASH + TRANSFER + 88)
            .words(TRANSFER + 56, 0, 0, 0, 0, 0, 0, 0, 8, 2, 5)
            .words(TRANSFER + offset, value)
            .writeIn(folder);

    assertThatThrownBy(() -> FirmwareSubject.load(file)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 52, size of 52",
    "8, 3, exactly one of owned",
    "8, 8, exactly one of owned",
    "12, 8, word_sizes 0x8",
    "16, -1, pair_count 0xFFFFFFFF",
    "20, 0, list of channel pairs reaches 0x00000000",
    "24, " + FUNCTION + ", has no queue",
    "28, 0, has no start_double_buffer",
    "44, 0, has no wait",
    PAIR + ", 5, not 5 and 5",
    PAIR + ", 12, not 12 and 5"
  })
  void refusesFlawedTable(int offset, int value, String cause) throws IOException {
    Path file = TinyAdapter.of(Profile.STREAM).words(TRANSFER + offset, value).writeIn(folder);

    assertThatThrownBy(() -> FirmwareSubject.load(file)).hasMessageContaining(cause);
  }
}
