package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.report.ProgramText;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import java.util.List;
import java.util.function.LongFunction;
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
    "ends-both-stuck, HANG, waits in vain for a change of SIO_FIFO_ST",
    "ends-at-stack-guard, FAILURE, the MPU forbids a store to 0x2000",
    "ends-in-reboots, UNCHECKED, before the DMA had moved a word",
    "needs-bootloader, UNSUPPORTED, the USB bootloader",
    "needs-usb-host, UNSUPPORTED, USB as a host"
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
    Setup untimed = Programs.typing(Setup.UNTIMED, "");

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
    Setup typed = Programs.typing(1, "hello");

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
    Setup setup =
        new Setup(1, List.of(), "hello", List.of(expected), List.of(rejected), List.of(), 1);

    assertThat(run("host-echo", setup).result().exitStatus()).isEqualTo(status);
  }

  @Test
  void expectedTextMayComeLateOnSlowBus() {
    Setup setup = new Setup(0.02, List.of(), "", List.of("done"), List.of(), List.of(), 1);

    assertThat(run("host-late-text", setup).result().exitStatus()).isZero();
  }

  @Test
  void inputGoesToTheUsbPortIfOneOpens() {
    assertThat(run("waits-for-a-usb-key", Programs.typing(0.05, "hello\n")).lines())
        .containsExactly("hello");
    assertThat(Programs.run("rust-idiom-usb-line-O3", Programs.BARE, 1).lines())
        .containsExactly("by DMA.");
  }

  @Test
  void randomBitsComeFromTheSeed() {
    LongFunction<List<String>> bits =
        seed ->
            run("host-random", new Setup(1, List.of(), "", List.of(), List.of(), List.of(), seed))
                .lines();
    assertThat(bits.apply(1)).isEqualTo(bits.apply(1)).isNotEqualTo(bits.apply(2));
  }

  @Test
  void missingDeviceIsNamed() {
    ProgramResult result = run("waits-for-a-sensor", Programs.BARE).result();
    assertThat(result.notes()).anyMatch(note -> note.contains("--i2c 0:0x48 puts a device there"));
    assertThat(result.unchecked()).containsExactly("transfers with an absent I2C device");
  }

  @Test
  void timelineHasOneColumnForEachCore() {
    Finding finding = run("use4-told-too-soon", Programs.BARE).result().findings().get(0);
    assertThat(FindingText.of(finding, ""))
        .containsPattern("cycle +Core 0 +Core 1 +DMA")
        .containsPattern("\\d {30,}loads from")
        .contains("The CPU loaded on core 1");
  }

  @Test
  void floodIsCut() {
    Programs.Run run = run("host-flood", Programs.typing(10, ""));

    assertThat(run.lines()).hasSize(10_000).allMatch(line -> line.length() <= 1000);
    assertThat(run.result().notes()).anyMatch(note -> note.contains("first 10000 lines"));
  }

  private static Programs.Run run(String name, Setup setup) {
    return Programs.run("c-" + name + "-O2", setup, 3);
  }
}
