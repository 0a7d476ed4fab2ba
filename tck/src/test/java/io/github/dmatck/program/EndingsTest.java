package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.report.ProgramText;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("firmware")
class EndingsTest {
  @ParameterizedTest
  @CsvSource({
    "ends-after-interrupts, SUCCESS, succeeded",
    "ends-without-dma, SUCCESS, succeeded",
    "ends-asleep, TIME, time was up",
    "ends-in-loop, TIME, time was up",
    "ends-before-dma, UNCHECKED, before the DMA had moved a word",
    "ends-stuck, HANG, waits in vain for a change of 0x2000",
    "ends-on-paused-timer, HANG, waits in vain for a change of",
    "ends-in-default-handler, FAILURE, 'default handler, for exception 15'",
    "ends-resting-after-failure, FAILURE, status 3",
    "ends-resting-after-success, SUCCESS, succeeded",
    "ends-failure, FAILURE, status 1",
    "ends-hard-fault, FAILURE, faulted",
    "ends-fault-then-success, FAILURE, faulted",
    "ends-with-status, FAILURE, status 7",
    "ends-for-teleprobe, SUCCESS, succeeded",
    "ends-at-breakpoint, FAILURE, at a breakpoint",
    "ends-never-as-test, HANG, did not end",
    "ends-lock-up, FAILURE, locked up",
    "ends-unhandled-interrupt, FAILURE, in the handler of IRQ 11",
    "needs-i2c, UNSUPPORTED, I2C0",
    "needs-second-core, UNSUPPORTED, the second core",
    "needs-usb, UNSUPPORTED, USB"
  })
  void eachEndingIsToldApart(String name, Ending.Kind kind, String words) {
    Ending ending = run(name, Programs.BARE).result().tests().get(0).ending();

    assertThat(ending.kind()).isEqualTo(kind);
    assertThat(ending.message()).contains(words);
    if (kind != Ending.Kind.SUCCESS && kind != Ending.Kind.FAILURE) {
      assertThat(ending.stack()).anyMatch(place -> place.line().contains(name + ".c:"));
    }
  }

  @Test
  void runWithoutDmaSaysSo() {
    assertThat(ProgramText.conclusion(run("ends-without-dma", Programs.BARE).result()))
        .singleElement()
        .asString()
        .startsWith("Verdict  no DMA ran: ");
  }

  @Test
  void timeCountsFromTheFirstTransfer() {
    Setup untimed = new Setup(Setup.UNTIMED, List.of(), "", List.of(), List.of());

    ProgramResult.Test test = run("ends-after-late-start", untimed).result().tests().get(0);

    assertThat(test.seconds()).isBetween(25.0, 25.5);
    assertThat(test.transfers()).isEqualTo(5);
  }

  @Test
  void channelsAreListed() {
    ProgramResult.Test test = run("use10-short-sender", Programs.BARE).result().tests().get(0);

    assertThat(ProgramText.ending(test))
        .map(line -> line.replaceAll(" +", " ").replaceAll(":\\d+", ""))
        .endsWith(
            "Channel Request Transfers Words State Started",
            "0 SPI0_TX 1 4 done board/board.h from c/use10-short-sender.c",
            "1 SPI0_RX 1 4 stalled board/board.h from c/use10-short-sender.c");
  }

  @Test
  void textComesByEachWay() {
    Setup typed = new Setup(1, List.of(), "hello", List.of(), List.of());

    assertThat(run("host-echo", typed).lines()).startsWith("echo: hello");
    assertThat(run("host-rtt", Programs.BARE).lines())
        .filteredOn("hello over RTT"::equals)
        .hasSize(20);
    assertThat(run("host-semihosting", Programs.BARE).lines())
        .startsWith("as a string", "by character", "to a handle");
  }

  @ParameterizedTest
  @CsvSource({"echo: hello, bye, 0", "echo: bye, bye, 1", "echo, hello, 1"})
  void textIsJudged(String expected, String rejected, int status) {
    Setup setup = new Setup(1, List.of(), "hello", List.of(expected), List.of(rejected));

    assertThat(run("host-echo", setup).result().exitStatus()).isEqualTo(status);
  }

  @Test
  void expectedTextMayComeLateOnSlowBus() {
    Setup setup = new Setup(0.02, List.of(), "", List.of("done"), List.of());

    assertThat(run("host-late-text", setup).result().exitStatus()).isZero();
  }

  @Test
  void floodIsCut() {
    Programs.Run run = run("host-flood", new Setup(10, List.of(), "", List.of(), List.of()));

    assertThat(run.lines()).hasSize(10_000).allMatch(line -> line.length() <= 1000);
    assertThat(run.result().notes()).anyMatch(note -> note.contains("first 10000 lines"));
  }

  private static Programs.Run run(String name, Setup setup) {
    return Programs.run("c-" + name + "-O2", setup, 3);
  }
}
