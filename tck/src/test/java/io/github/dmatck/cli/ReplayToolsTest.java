package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Tool;
import io.github.dmatck.firmware.Gcc;
import io.github.dmatck.program.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Drives the real GDB, and the readers of GTKWave and of PulseView. */
@Tag("firmware")
@Timeout(120)
class ReplayToolsTest {
  private final StringWriter said = new StringWriter();

  @TempDir Path folder;

  private Path elf;
  private Path saved;

  @Test
  void gdbStopsAtBothSidesOfTheFindingAndAtTheEnd() throws IOException {
    find("run", Programs.elf("c-use4-early-read-O0"), "USE-4");
    String load = Programs.linesWith("c-use4-early-read-O0", "expect USE-4").get(1);

    assertThat(gdb("continue", "bt", "continue", "continue", "continue"))
        .containsSubsequence(
            "dma-tck: USE-4",
            "core 0: loads from",
            "#0  ",
            "main () at c/" + load,
            "ch0: writes",
            "The replay is over",
            "exited normally");
  }

  @Test
  void gdbHasBreakpointsAndStepsButChangesNothing() throws IOException {
    find("run", Programs.elf("c-use1-field-O0"), "USE-1");

    assertThat(
            gdb(
                "break start",
                "continue",
                "print count",
                "next",
                "delete",
                "continue",
                "bt",
                "print port.state = 1",
                "print port.state"))
        .containsSubsequence(
            "Breakpoint 1, start",
            "$1 = 16",
            "barrier();",
            "writes port.received[8]",
            "in main ()",
            "Cannot access memory",
            "$2 = 0");
  }

  @Test
  void watchpointFiresOnTheDmasWrite() throws IOException {
    find("run", Programs.elf("c-use5-reused-frame-O0"), "USE-5");

    assertThat(gdb("break main", "continue", "watch sent[3]", "continue", "continue", "continue"))
        .containsSubsequence("DMA channel 0 writes", "Old value = 0", "New value = 1");
  }

  @Test
  void gdbHasThreadForEachCore() throws IOException {
    find("run", Programs.elf("c-warns-untold-core-O0"), "USE-4");

    assertThat(gdb("break second_core", "continue", "stepi", "info threads", "thread 1", "bt"))
        .containsSubsequence(
            "Thread 2 hit Breakpoint 1",
            "Thread 1 (core 0)",
            "* 2",
            "(core 1)",
            "second_core",
            "in main ()");
  }

  @Test
  void gdbServesAnAdaptersCaseToo() throws IOException {
    List<String> sources = List.of("-DDESELECTS_EARLY", "tck/src/test/c/spi-writer.c");
    find(
        "certify",
        Gcc.build(folder.resolve("adapter.elf"), sources),
        "SERIAL-9",
        "--rule=SERIAL-9");

    assertThat(gdb("tbreak perform", "continue", "continue", "bt"))
        .containsSubsequence("Temporary breakpoint 1", "dma-tck: SERIAL-9", "perform (");
  }

  @Test
  void waveformOpensInBothViewers() throws IOException {
    find("run", Programs.elf("c-use14-no-wait-O2"), "USE-14");
    Path waveform = folder.resolve("case.vcd");

    assertThat(main(said, "replay", saved, elf, "--vcd", waveform)).isOne();

    Tool.run("vcd2fst", waveform, folder.resolve("case.fst"));
    assertThat(Tool.run("fst2vcd", folder.resolve("case.fst")))
        .contains(" finding ", " ch0_busy ", " ch0_moving ", " dreq_SPI0_TX ")
        .doesNotContain(" ch5_busy ");
    assertThat(
            Tool.run("sigrok-cli -I vcd:downsample=8 -C ch0_busy -O bits:width=0 -i", waveform)
                .replace(" ", ""))
        .containsPattern("ch0_busy:0+1+0");
    assertThat(waveform).content().containsPattern(" gpio\\d+ ");
  }

  @Test
  void replayShowsMoreThanTheRunDid() throws IOException {
    find("run", Programs.elf("c-use4-wrong-half-O2"), "USE-4");
    StringWriter replayed = new StringWriter();

    main(replayed, "replay", saved, elf);

    assertThat(replayed.toString().lines().filter(it -> it.contains(" <- ")).count())
        .isGreaterThan(said.toString().lines().filter(it -> it.contains(" <- ")).count());
  }

  @Test
  void wrongCallsAreRefusedAndLoseNothing() throws IOException {
    find("run", Programs.elf("c-use1-field-O2"), "USE-1");
    String before = Files.readString(saved);

    assertThat(main(said, "replay", saved, elf, "--vcd", saved)).isEqualTo(2);
    assertThat(main(said, "replay", saved, elf, "--vcd", folder.resolve("no/such.vcd")))
        .isEqualTo(2);
    assertThat(main(said, "replay", saved, elf, "--gdb", 65536)).isEqualTo(2);
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(main(said, "replay", saved, elf, "--gdb", taken.getLocalPort())).isEqualTo(2);
    }

    assertThat(saved).hasContent(before);
    assertThat(said.toString())
        .containsSubsequence("is no waveform", "cannot write", "a port from", "cannot serve GDB");
  }

  private void find(String command, Path file, String id, String... options) {
    elf = file;
    saved = folder.resolve("cases/" + id + ".json");
    main(
        said,
        Stream.concat(Stream.of(command, file, "--seed=1", "--out=" + folder), Stream.of(options))
            .toArray());
    assertThat(saved).as(said.toString()).exists();
  }

  private String gdb(String... commands) throws IOException {
    PipedReader console = new PipedReader(1 << 20);
    PipedWriter pipe = new PipedWriter(console);
    CompletableFuture<Integer> replay =
        CompletableFuture.supplyAsync(() -> main(pipe, "replay", saved, elf, "--gdb", 0));
    String waiting = "Waiting for GDB: ";
    String connect =
        new BufferedReader(console)
            .lines()
            .filter(it -> it.startsWith(waiting))
            .findFirst()
            .orElseThrow();
    List<String> command =
        new ArrayList<>(List.of("gdb-multiarch", "-nx", "-batch", elf.toString()));
    Stream.concat(Stream.of(connect.substring(waiting.length())), Stream.of(commands))
        .forEach(each -> command.addAll(List.of("-ex", each)));
    String output = Tool.run(command);
    assertThat(replay.join()).isBetween(0, 1);
    return output;
  }

  private static int main(Writer out, Object... words) {
    return Main.run(
        Stream.of(words).map(String::valueOf).toArray(String[]::new),
        new Properties(),
        new PrintWriter(out),
        new PrintWriter(out));
  }
}
