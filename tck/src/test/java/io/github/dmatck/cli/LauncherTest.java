package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the script in a skeleton of the checkout, with stand-ins for mvn and java. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a POSIX shell script")
class LauncherTest {
  @TempDir Path home;
  private Path checkout;

  @BeforeEach
  void layOut() throws IOException {
    checkout = home.toRealPath().resolve("my checkout");
    for (String file :
        List.of(
            "pom.xml",
            "tck/pom.xml",
            "tck/src/main/java/A.java",
            "tck/src/main/resources/a.txt",
            "fake-hardware/src/main/B.java",
            "reference-impl/src/C.java")) {
      write(checkout.resolve(file), "");
    }
    for (String script : List.of("src/bin/dma-tck", "src/bin/classpath.sh", "src/bin/jvm.sh")) {
      Path original = Path.of(System.getProperty("project.root"), script);
      write(checkout.resolve(script), Files.readString(original));
    }
    write(home.resolve("bin/java"), "#!/bin/sh\npwd -P\nprintf '%s\\n' \"$@\"\nexit 82\n");
    write(
        home.resolve("bin/mvn"),
        """
        #!/bin/sh
        echo noise
        echo built >>../builds
        mkdir -p tck/target/launcher reference-impl/target/test-classes
        """);
    Files.createSymbolicLink(home.resolve("bin/link"), Path.of("../my checkout/src/bin/dma-tck"));
  }

  @Test
  void runsThroughLinksInTheCallersFolder() throws Exception {
    Process process = launch();
    List<String> out = new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();

    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(out)
        .startsWith(home.toRealPath().toString())
        .endsWith(Main.class.getName(), "certify", "two words *")
        .contains(checkout + "/tck/target/launcher/*");
  }

  @Test
  void buildsOnceForTwoRunsAndAgainAfterAnEdit() throws Exception {
    for (Process process : List.of(launch(), launch())) {
      assertThat(process.waitFor()).isEqualTo(2);
    }
    assertThat(Files.readAllLines(home.resolve("builds"))).hasSize(1);

    Files.setLastModifiedTime(
        checkout.resolve("tck/src/main/java/A.java"), FileTime.from(Instant.now().plusSeconds(60)));
    launch().waitFor();
    assertThat(Files.readAllLines(home.resolve("builds"))).hasSize(2);
  }

  @Test
  void failedBuildIsNoVerdictAndTakesOurBadgeDown() throws Exception {
    Path ours = home.resolve("target/dma-tck/badge.json");
    write(ours, "{\"label\": \"dma-tck\", \"message\": \"conformant\"}");
    write(ours.resolveSibling("badge.svg"), "<svg aria-label=\"coverage\"/>");
    write(home.resolve("bin/mvn"), "#!/bin/sh\nexit 1\n");

    Process process = launch();

    assertThat(process.getErrorStream()).asString(UTF_8).contains("the build failed");
    assertThat(process.waitFor()).isEqualTo(3);
    assertThat(ours).doesNotExist();
    assertThat(ours.resolveSibling("badge.svg")).exists();
  }

  @ParameterizedTest
  @CsvSource({"run a.elf, false", "certify, false", "run a.elf --list, true", "run --help, true"})
  void jvmThatFailsLeavesNoReport(String words, boolean stays) throws Exception {
    Map<String, String> reports =
        Map.of(
            "junit.xml", "<?xml version=\"1.0\"?>\n<testsuites name=\"dma-tck\" tests=\"1\">",
            "run.json", "{\n  \"schema\": 1,\n  \"seed\": 1",
            "report.json", "{\n  \"schema\": 1,\n  \"seed\": 1",
            "summary.md", "## dma-tck: conformant",
            "report.html", "<html>\n<title>passed: a.elf - dma-tck</title>",
            "programs/a/report.html", "<html>\n<title>passed: a - dma-tck</title>");
    Path out = home.resolve("target/dma-tck");
    for (Map.Entry<String, String> report : reports.entrySet()) {
      write(out.resolve(report.getKey()), report.getValue());
    }
    write(out.resolve("programs/a/batch.txt"), "");
    write(out.resolve("programs/a/run.json"), "{\"mine\": true}");
    write(home.resolve("bin/java"), "#!/bin/sh\nexit 1\n");

    assertThat(launch(words.split(" ")).waitFor()).isEqualTo(3);

    assertThat(reports.keySet()).allMatch(name -> Files.exists(out.resolve(name)) == stays);
    assertThat(out.resolve("programs/a/run.json")).exists();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 137})
  void statusThatIsNotTheKitsIsNoVerdict(int status) throws Exception {
    write(home.resolve("bin/java"), "#!/bin/sh\nexit " + status + "\n");
    Process process = launch();
    assertThat(process.getErrorStream()).asString(UTF_8).contains("with status " + status);
    assertThat(process.waitFor()).isEqualTo(3);
  }

  @Test
  void asciiLocaleGivesWayToUtf8() throws Exception {
    write(home.resolve("bin/locale"), "#!/bin/sh\necho ANSI_X3.4-1968\n");
    write(home.resolve("bin/java"), "#!/bin/sh\necho \"$LC_ALL\"\nexit 80\n");

    assertThat(launch().getInputStream()).hasContent("C.UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "certify, false",
    "certify --tries many, false",
    "certify --tries=30000, true",
    "mutate a.elf --tries 1000, true",
    "run a.elf, true"
  })
  void longJobGetsTheOptimisingCompiler(String words, boolean isLong) throws Exception {
    String flags = new String(launch(words.split(" ")).getInputStream().readAllBytes(), UTF_8);

    assertThat(flags.contains("TieredStopAtLevel=1")).isNotEqualTo(isLong);
  }

  @ParameterizedTest
  @CsvSource({"0, -XX:SharedArchiveFile=", "1, -Xshare:auto"})
  void secondRunArchivesItsClassesOrDoesWithout(int dumpStatus, String flag) throws Exception {
    write(
        home.resolve("bin/java"),
        """
        #!/bin/sh
        for word; do
          case $word in -XX:Dump* | -XX:SharedArchiveFile*) echo data >"${word#*=}" ;; esac
        done
        [ "$1" != -Xshare:dump ] || { echo dumped >>dumps; exit %s; }
        echo "$@"
        exit 80
        """
            .formatted(dumpStatus));

    for (String expected : List.of("-XX:DumpLoadedClassList=", flag, flag)) {
      Process process = launch();
      assertThat(process.getInputStream()).asString(UTF_8).contains(expected);
      assertThat(process.waitFor()).isZero();
    }
    assertThat(home.resolve("dumps")).hasContent("dumped");
  }

  private Process launch() throws IOException {
    return launch("certify", "two words *");
  }

  private Process launch(String... words) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "bin/link");
    builder.command().addAll(List.of(words));
    builder.environment().put("JAVA_HOME", home.toString());
    builder.environment().put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    return builder.directory(home.toFile()).start();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }
}
