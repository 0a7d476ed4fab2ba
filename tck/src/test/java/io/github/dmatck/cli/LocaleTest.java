package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.TinyHal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs, each in a JVM of its own, since a JVM reads its locale as it starts. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "it needs the locales C and C.UTF-8")
class LocaleTest {
  private static final String CERTIFY =
      "certify --seed 1234567 --tries 20 --profile transfer --write-baseline known.txt"
          + (" --classpath . --subject " + TinyHal.class.getName());

  /** In junit.xml, and all that differs between two runs. */
  private static final String ELAPSED = " time=\"[0-9]+\\.[0-9]{3}\"";

  @TempDir static Path folders;
  private static Map<String, String> english;

  @BeforeAll
  static void runInEnglish() throws Exception {
    english = run("C.UTF-8", "-Duser.language=en -Duser.country=US", CERTIFY);
    assertThat(english)
        .containsEntry("status", "0")
        .containsKey("target/dma-tck/cases/XFER-4.json");
    assertThat(english.get("console").getBytes(ISO_8859_1))
        .asString(UTF_8)
        .contains("a naïve start");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Duser.language=tr -Duser.country=TR -Dfile.encoding=ISO-8859-9",
        "-Duser.language=ar -Duser.country=EG",
        "-Duser.language=de -Duser.country=DE -Dfile.encoding=windows-1252",
        "-Duser.language=th -Duser.country=TH -Duser.variant=TH"
      })
  void consoleAndFilesAreTheSame(String flags) throws Exception {
    assertThat(run("C", flags, CERTIFY)).containsExactlyEntriesOf(english);
  }

  @Test
  void pathThatTheLocaleCannotSpellIsRefusedWithTheCure() throws Exception {
    Map<String, String> run = run("C", "", "replay \"$(printf 'caf\\303\\251.json')\"");

    assertThat(run).containsEntry("status", "2");
    assertThat(run.get("console"))
        .contains("set LC_ALL to a UTF-8 locale")
        .doesNotContain("Exception");
  }

  /** Returns the exit status, and the bytes of the console and of each file. */
  private static Map<String, String> run(String locale, String flags, String arguments)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(folders, "run");
    Files.writeString(folder.resolve("known.txt"), "xfer-4 a naïve start\n");
    String script = "exec \"$0\" -XX:TieredStopAtLevel=1 " + flags + " \"$1\" " + arguments;
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", script, java, Main.class.getName())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("console").toFile());
    builder.environment().put("LC_ALL", locale);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().remove("GITHUB_STEP_SUMMARY");
    Map<String, String> results = new TreeMap<>();
    results.put("status", String.valueOf(builder.start().waitFor()));
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file, ISO_8859_1);
        results.put(folder.relativize(file).toString(), text.replaceAll(ELAPSED, ""));
      }
    }
    return results;
  }
}
