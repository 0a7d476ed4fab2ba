package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.profiles.transfer.TransferSpec;
import io.github.dmatck.profiles.transfer.TransferStep;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedCaseTest {

  private static final String GOOD =
      new String(
          new SavedCase(
                  Rule.XFER_7,
                  Revision.RP2040,
                  new Scenario(List.of(new TransferStep.Pass(3)), Schedule.FASTEST))
              .toJson(),
          UTF_8);

  @Test
  void caseForAnotherChipNamesItInFormatThree() throws IOException {
    SavedCase saved = new SavedCase(Rule.XFER_7, Revision.RP2350, parse(GOOD).scenario());

    assertThat(new String(saved.toJson(), UTF_8))
        .containsIgnoringWhitespaces("\"format\": 3", "rp2350");
    assertThat(SavedCase.parse(saved.toJson())).isEqualTo(saved);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void meansTheSameHoweverItWasSaved(String charset) throws IOException {
    byte[] saved = ("\uFEFF" + GOOD.replace("\n", "\r\n")).getBytes(Charset.forName(charset));

    assertThat(SavedCase.parse(saved)).isEqualTo(parse(GOOD));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format" : 1 | "format" : 4          | it has format 4
          "format" : 1 | "format" : 1, "chip" : "esp32" | chip is not one of
          "format" : 1 | "format" : 2          | readings is missing
          "format" : 1 | "format" : 1, "readings" : [] | the case has a field 'readings'
          "format" : 1 | "format" : 2, "readings" : ["X"] | readings[0] is not one of
          "format" : 1 | "format" : 2, "readings" : ["ERROR_CHAINS", "ERROR_CHAINS"] | a second
          XFER-7       | XFER-77               | no rule 'XFER-77'
          "Pass"       | "Kill"                | steps[0].step is not one of the transfer profile's
          "cycles" : 3 | "cycles" : 3.5        | steps[0].cycles is not a whole number
          "cycles" : 3 | "cycles" : 3, "x" : 1 | steps[0] has a field 'x'
          "depth" : 4  | "depth" : 9           | schedule.bus: depth is 9
          "cycles" : 3 | "cycles" : 2147483648 | steps[0].cycles is not a whole number
          "cycles" : 3 | "cycles" : 2147483647 | steps[0]: cycles is 2147483647, but it must be 0 to
          Period" : 1  | Period" : 0           | schedule: peripheralPeriod is 0
          Gap" : 0     | Gap" : -1             | schedule.bus: issueGap is -1
          Gap" : 0     | Gap" : 61             | schedule: bus.issueGap is 61
          "rule"       | "rules"               | rule is missing
          "format" : 1 | "format" : 1, "x" : 1 | the case has a field 'x'
          "format" : 1 | "format" : "1"        | format is not a whole number
          "format" : 1 | "format" : 2, "readings" : 1 | readings is not a list
          "format" : 1 | "format" : 2, "readings" : [0] | readings[0] is not one of
          "format" : 1 | "format" : 2, "readings" : ["0"] | readings[0] is not one of
          "format" : 1 | "format" : 2, "readings" : [null] | readings[0] is missing
          "XFER-7"     | 7                     | rule is not a text
          "cycles" : 3 | "cycles" : "3"        | steps[0].cycles is not a whole number
          "cycles" : 3 | "cycles" : ""         | steps[0].cycles is not a whole number
          "cycles" : 3 | "cycles" : true       | steps[0].cycles is not a whole number
          "cycles" : 3 | "cycles" : null       | steps[0].cycles is missing
          "cycles" : 3 | "cycles" : 3, "cycles" : 4 | its JSON is cut or wrong at line
          "depth" : 4  | "deep" : 4            | schedule.bus.depth is missing
          "bus" : {    | "bus" : 1, "x" : {    | schedule.bus is not an object
          "schedule"   | ,                     | its JSON is cut or wrong at line
          """)
  void damageIsNamed(String good, String bad, String complaint) {
    assertThatThrownBy(() -> parse(GOOD.replace(good, bad)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void everyCutIsRefused() {
    for (int length = 0; length < GOOD.strip().length(); length++) {
      String cut = GOOD.substring(0, length);
      assertThatThrownBy(() -> parse(cut)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void deepNestingIsRefused() {
    String deep = Stream.generate(() -> "{\"a\":").limit(10_000).collect(joining());

    assertThatThrownBy(() -> parse(deep)).hasMessageContaining("nested more than 32");
  }

  @Test
  void hugeValuesAreRefusedInFewWords() {
    String digits = "9".repeat(UserFile.MAX_BYTES / 2);

    assertThatThrownBy(() -> parse(GOOD.replace(": 3", ": " + digits)))
        .hasMessageContaining("far too long");
    assertThatThrownBy(() -> parse(GOOD.replace("XFER-7", digits))).message().hasSizeLessThan(100);
  }

  @Test
  void tooManyStepsAreRefused() throws IOException {
    List<Step> most = Collections.nCopies(SavedCase.MAX_STEPS, new TransferStep.Wait(0));
    String full =
        new String(
            new SavedCase(Rule.XFER_7, Revision.RP2040, new Scenario(most, Schedule.FASTEST))
                .toJson(),
            UTF_8);

    assertThat(parse(full).scenario().steps()).isEqualTo(most);
    assertThatThrownBy(() -> parse(full.replace("[", "[{},")))
        .hasMessageContaining("1 to 100 steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "channel" : 0  | "channel" : 99  | steps[0].order: channel is 99, but it must be 0 to 11
          "words" : 1    | "words" : 65536 | steps[0] may move many words
          "wordSize" : 1 | "wordSize" : 0  | steps[0].order: wordSize is 0
          """)
  void senselessOrdersAreRefused(String good, String bad, String complaint) {
    TransferSpec order =
        new TransferSpec(0, false, TransferSpec.Route.MEMORY_TO_PORT, 1, 1, 0, 0, 0);
    Scenario slow =
        new Scenario(
            List.of(new TransferStep.Start(order, Ownership.OWNED, false, 0)),
            new Schedule(DmaTiming.FASTEST, 2));
    String text = new String(new SavedCase(Rule.XFER_1, Revision.RP2040, slow).toJson(), UTF_8);

    assertThatThrownBy(() -> parse(text.replace(good, bad))).hasMessageContaining(complaint);
  }

  private static SavedCase parse(String text) throws IOException {
    return SavedCase.parse(text.getBytes(UTF_8));
  }
}
