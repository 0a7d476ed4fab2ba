package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.TinyHal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the output folder when runs fail, are killed or meet. */
class OutputProcessTest {
  private static final String LOCK = ".dma-tck.lock";
  private static final String SUBJECT = " --classpath . --subject " + TinyHal.class.getName();

  private final List<Process> processes = new ArrayList<>();
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  @BeforeEach
  void leaveAnEarlierRun() {
    assertThat(run("certify --out OUT --rule XFER-1 --tries 5" + SUBJECT)).isZero();
    assertThat(folder.resolve("badge.svg")).exists();
    out.getBuffer().setLength(0);
  }

  @AfterEach
  void endProcesses() {
    processes.forEach(Process::destroyForcibly);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "absent.elf --out OUT",
        "--seed x --out OUT",
        "--frob --out=OUT",
        "--out OUT --rule"
      })
  void refusedCallLeavesNothingOfTheEarlierRun(String arguments) {
    assertThat(run("certify " + arguments)).isEqualTo(2);

    assertThat(folder.toFile().list()).containsOnly(LOCK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"certify --help --out OUT", "mutate --frob --out OUT", "rules --out OUT"})
  void callThatCertifiesNothingLeavesTheBadge(String arguments) {
    run(arguments);

    assertThat(folder.resolve("badge.svg")).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"certify", "mutate absent.elf"})
  void fileInTheWayIsRefusedBeforeTheRun(String command) {
    assertThat(run(command + " --out OUT/badge.svg")).isEqualTo(2);

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).hasLineCount(1).contains("is not a folder", "--out");
  }

  @Test
  void baselineInTheFolderIsKeptAndTheFoldersNameStaysText() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("a\nVerdict"));
    Path baseline = Files.writeString(inner.resolve("known.txt"), "XFER-4 no fence\n");

    String options = " --out OUT/a\nVerdict --baseline OUT/a\nVerdict/known.txt";
    assertThat(run("certify --rule XFER-4 --tries 30 --seed 1" + options + SUBJECT)).isZero();

    assertThat(baseline).hasContent("XFER-4 no fence");
    assertThat(out.toString()).containsOnlyOnce("\nVerdict");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void signalLeavesNothingOfTheEarlierRun(boolean kill) throws Exception {
    Process process = start("--rule XFER-1 --tries 1000000");
    assertThat(process.inputReader().readLine()).startsWith("Subject");

    if (kill) {
      process.toHandle().destroyForcibly();
    } else {
      process.toHandle().destroy();
    }

    assertThat(process.waitFor()).isNotZero();
    assertThat(folder.toFile().list()).containsOnly(LOCK);
    assertThat(run("certify --out OUT --rule XFER-1 --tries 5" + SUBJECT)).isZero();
  }

  @Test
  void twoRunsWaitTheirTurnAndLeaveOneWholeSet() throws Exception {
    try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), WRITE)) {
      lock.lock();
      start("--rule XFER-1 --tries 30 --seed 1111");
      start("--rule XFER-4 --tries 30 --seed 4444");
      for (Process process : processes) {
        assertThat(process.errorReader().readLine()).startsWith("dma-tck: waiting for another run");
      }
    }

    assertThat(output(processes.get(0))).contains("Verdict  partial");
    assertThat(output(processes.get(1))).contains("Verdict  nonconformant");
    assertThat(processes.get(0).waitFor()).isZero();
    assertThat(processes.get(1).waitFor()).isEqualTo(1);
    boolean failedLast = Files.exists(folder.resolve("cases/XFER-4.json"));
    for (String name : List.of("report.json", "report.html", "junit.xml", "summary.md")) {
      assertThat(folder.resolve(name)).content().contains(failedLast ? "4444" : "1111");
    }
    assertThat(folder.resolve("badge.svg"))
        .content()
        .contains(failedLast ? "nonconformant" : "partial");
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  private Process start(String options) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(words("certify --out OUT " + options + SUBJECT)));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("JAVA_TOOL_OPTIONS"); // The JVM would announce it.
    Process process = builder.start();
    processes.add(process);
    return process;
  }

  private int run(String line) {
    return Main.run(words(line), new Properties(), new PrintWriter(out), new PrintWriter(err));
  }

  private String[] words(String line) {
    return Stream.of(line.split(" "))
        .map(word -> word.replace("OUT", folder.toString()))
        .toArray(String[]::new);
  }
}
