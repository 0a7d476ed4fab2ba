package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.HungHal;
import io.github.dmatck.TinyHal;
import io.github.dmatck.finding.Rule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private static final String ADAPTER = "--classpath . --subject " + TinyHal.class.getName();

  private static final String HUNG =
      "--classpath . --profile transfer --seed 1 --subject " + HungHal.class.getName();

  @TempDir Path folder;
  private final Properties launcher = new Properties();

  private record Run(int status, String out, String err) {}

  @Test
  void failureExitsWithOneAndItsCommandShowsItAgain() {
    Run first = certify(ADAPTER + " --profile transfer --tries 30");

    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).isEmpty();
    assertThat(folder.resolve("report.json")).content().contains("\"verdict\": \"nonconformant\"");

    Run again = run(List.of(between(first.out(), "Run it again: dma-tck ", "\n").split(" ")));
    assertThat(again.status()).as(again.err()).isEqualTo(1);
    assertThat(between(again.out(), "FAILED\n", "Usual cure"))
        .contains("TinyHal.java:")
        .isEqualTo(between(first.out(), "FAILED\n", "Usual cure"));
  }

  @Test
  void writtenBaselineKeepsTheRunGreenButNotTheBadge() throws IOException {
    Path baseline = folder.resolve("known.txt");
    String arguments = ADAPTER + " --profile transfer --tries 30 --seed 1 ";

    assertThat(certify(arguments + "--write-baseline " + baseline).status()).isZero();
    Run known = certify(arguments + "--baseline " + baseline);

    assertThat(known.status()).isZero();
    assertThat(known.out()).contains("known failure", "Verdict  nonconformant");
    assertThat(folder.resolve("badge.json")).content().contains("known failure");

    Files.writeString(baseline, Files.readString(baseline) + "XFER-1 mended long ago\n");
    Run stale = certify(arguments + "--baseline " + baseline);

    assertThat(stale.status()).isEqualTo(1);
    assertThat(stale.out()).contains("XFER-1 now passes");
  }

  @Test
  void hungWaitIsOneShortFindingInEveryReport() throws IOException {
    Run run = certify(HUNG);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out().lines())
        .hasSizeLessThanOrEqualTo(60)
        .anyMatch(it -> it.startsWith("XFER-6 blocks XFER-1 "));
    for (String report :
        List.of(run.out(), read("summary.md"), read("report.html"), read("junit.xml"))) {
      assertThat(report)
          .containsOnlyOnce("Usual cure")
          .contains("HungHal.java:", "something that never happens")
          .doesNotContain(Rule.XFER_1.cure());
    }
    assertThat(read("junit.xml")).containsOnlyOnce("<failure").doesNotContain("<error");
    assertThat(read("report.json"))
        .contains("\"blockedBy\": \"XFER-6\"")
        .containsOnlyOnce("\"counterexample\"");
  }

  @Test
  void baselineOfTheFirstReleaseStillCoversHungWait() throws IOException {
    Path frozen =
        Path.of(
            System.getProperty("project.root"),
            "tck/src/test/resources/compatibility/v1/hung-wait.txt");
    Path cause = Files.writeString(folder.resolve("known.txt"), "XFER-6 wait hangs\n");

    assertThat(certify(HUNG + " --baseline " + frozen).status()).isZero();
    assertThat(certify(HUNG + " --baseline " + cause).status()).isZero();
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  @Test
  void replayRefusesWhatItCannotUse() throws IOException {
    certify(ADAPTER + " --rule XFER-4 --tries 30");
    String saved = folder.resolve("cases/XFER-4.json").toString();

    assertThat(run(List.of("replay", saved, "absent.elf")).err()).contains("absent.elf");
    assertThat(run(List.of("replay", folder.resolve("report.json").toString())).err())
        .contains("cannot replay", "format is missing");

    Files.writeString(
        Path.of(saved),
        Files.readString(Path.of(saved)).replace("\"words\" : 1", "\"words\" : -9"));
    Run edited = run(List.of(("replay " + saved + " " + ADAPTER).split(" ")));
    assertThat(edited.status()).isEqualTo(2);
    assertThat(edited.err()).contains("steps[0].order: words is -9");
  }

  @Test
  void filteredRunIsPartialAndStillListsEveryRule() {
    Run run = certify(ADAPTER + "$Contract --rule xfer-1 --tries 30 --seed 5");

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("Seed     5, 30 tries", "Verdict  partial: 1 passed");
    assertThat(folder.resolve("report.json")).content().contains("XFER-2", "not-run");
  }

  @Test
  void runThatCheckedNothingIsInconclusive() {
    assertThat(certify(ADAPTER + " --rule XFER-7").status()).isEqualTo(3);
  }

  @Test
  void theLauncherNamesTheDefaultSubject() {
    launcher.setProperty(SubjectOptions.REFERENCE_CLASSPATH, ".");
    launcher.setProperty(SubjectOptions.REFERENCE_SUBJECTS, TinyHal.class.getName());

    Run run = certify("--rule XFER-1 --tries 30");

    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("Subject  io.github.dmatck.TinyHal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --seed 1                                    | Only the dma-tck script knows
          --seed x                                    | --seed
          --tries 0                                   | at least 1
          --tries 1000001                             | at most 1000000
          --frob                                      | --frob
          --rule XFER-99                              | transfer (XFER-1 to XFER-
          --profile nope                              | there is no profile
          absent.elf                                  | absent.elf
          pom.xml                                     | ELF
          a.elf --classpath . --subject A             | not both
          --subject A                                 | needs both
          --baseline absent.txt                       | absent.txt does not exist
          --classpath .                               | needs both
          --classpath absent --subject A              | absent does not exist
          --classpath . --subject acme.Absent         | has no class acme.Absent
          --classpath . --subject java.lang.String    | is no subject
          --classpath . --subject io.github.dmatck.spi.TransferSubject | is abstract
          """)
  void mistakesExitWithTwoAndOneMessage(String arguments, String cause) {
    Run run = certify(arguments);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("dma-tck: ").contains(cause).doesNotContain("\tat ");
  }

  @Test
  void twoSubjectsForOneProfileAreRefused() {
    Run run = certify(ADAPTER + " --subject " + TinyHal.Contract.class.getName());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("second subject for transfer");
  }

  @Test
  void helpSucceedsAndNoCommandDoesNot() {
    assertThat(run(List.of("certify", "--help")).out()).contains("--seed", "Exit status");
    assertThat(run(List.of()).status()).isEqualTo(2);
  }

  private static String between(String text, String start, String end) {
    int from = text.indexOf(start);
    assertThat(from).as("the place of '%s' in:%n%s", start, text).isNotNegative();
    return text.substring(from + start.length(), text.indexOf(end, from + start.length()));
  }

  private Run certify(String arguments) {
    List<String> words = new ArrayList<>(List.of("certify", "--out", folder.toString()));
    words.addAll(List.of(arguments.split(" ")));
    return run(words);
  }

  private Run run(List<String> words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            words.toArray(String[]::new), launcher, new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString().replace("\r\n", "\n"), err.toString());
  }
}
