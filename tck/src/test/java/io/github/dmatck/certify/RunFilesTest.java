package io.github.dmatck.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.Samples;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFilesTest {
  private static final String LOCK = ".dma-tck.lock";

  private final List<String> notices = new CopyOnWriteArrayList<>();
  @TempDir Path folder;
  @TempDir Path elsewhere;

  @Test
  void removesAnEarlierRunAndItsDraftsAndNothingElse() throws IOException {
    write(Samples.saying(Samples.HOSTILE.repeat(100)), Rule.XFER_7);
    String draft = ".dma-tck-draft-" + UUID.randomUUID();
    List<String> users = List.of("mutation.json", "cases/XFER-1.json", "cases/a.json", ".a.tmp");
    for (String name : users) {
      Files.writeString(folder.resolve(name), "mine");
    }
    Files.createFile(folder.resolve(".badge.svg" + draft));
    Files.createFile(folder.resolve("cases/.XFER-2.json" + draft));

    RunFiles.clear(output(folder));

    assertThat(folder.toFile().list()).containsOnly("mutation.json", ".a.tmp", "cases", LOCK);
    assertThat(folder.resolve("cases").toFile().list()).containsOnly("XFER-1.json", "a.json");
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "report.json",
        "report.html",
        "junit.xml",
        "summary.md",
        "badge.svg",
        "badge.json",
        "cases/XFER-7.json"
      })
  void setsAsideAnothersFileOfTheSameName(String name) throws IOException {
    Files.createDirectory(folder.resolve("cases"));
    Files.writeString(folder.resolve(name), "## dma-tck: my notes");
    Files.writeString(folder.resolve(name + ".kept-1"), "older notes");

    write(Samples.mixed(), Rule.XFER_7);
    write(Samples.mixed(), Rule.XFER_7);

    assertThat(folder.resolve(name)).content().isNotEmpty().doesNotContain("my notes");
    assertThat(folder.resolve(name + ".kept-1")).hasContent("older notes");
    assertThat(folder.resolve(name + ".kept-2")).hasContent("## dma-tck: my notes");
    assertThat(notices).singleElement().asString().contains(name + " is not the kit's", ".kept-2");
  }

  @Test
  void setsAsideFoldersAndFilesInTheWay() throws IOException {
    Files.createDirectories(folder.resolve("badge.svg/inner"));
    Files.writeString(folder.resolve("cases"), "mine");

    write(Samples.mixed(), Rule.XFER_7);

    assertThat(folder.resolve("badge.svg.kept-1/inner")).exists();
    assertThat(folder.resolve("cases.kept-1")).hasContent("mine");
    assertThat(folder.resolve("cases/XFER-7.json")).exists();
  }

  @Test
  void followsNoLinkOutOfTheFolder() throws IOException {
    write(elsewhere, Samples.passing(1000), Rule.XFER_1);
    for (String name : List.of("badge.svg", "cases")) {
      Files.createSymbolicLink(folder.resolve(name), elsewhere.resolve(name));
    }
    Files.createSymbolicLink(folder.resolve("junit.xml"), elsewhere.resolve("absent"));
    Files.createSymbolicLink(folder.resolve(LOCK), elsewhere.resolve("absent"));

    write(Samples.mixed(), Rule.XFER_7);

    assertThat(folder.resolve("badge.svg")).content().contains(": nonconformant");
    assertThat(folder.resolve("badge.svg.kept-1"))
        .isSymbolicLink()
        .content()
        .contains(": conformant");
    assertThat(elsewhere.resolve("cases").toFile().list()).containsOnly("XFER-1.json");
    assertThat(elsewhere.resolve("absent")).doesNotExist();
    assertThat(notices).anyMatch(notice -> notice.contains("cannot lock"));
  }

  @Test
  void theFolderItselfMayBeLinked() throws IOException {
    write(Files.createSymbolicLink(elsewhere.resolve("out"), folder), Samples.mixed(), Rule.XFER_7);

    assertThat(folder.resolve("badge.svg")).exists();
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(strings = {"/proc", "/proc/absent", "pom.xml", "pom.xml/below"})
  void unwritableFolderGetsOneMessage(Path unwritable) {
    assertThatThrownBy(() -> RunFiles.clear(output(unwritable)))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageStartingWith("cannot write to " + unwritable)
        .hasMessageEndingWith("Name another folder with --out.");
    assertThat(notices).isEmpty();
  }

  @Test
  void runsInOneJvmDoNotMix() throws IOException {
    for (int round = 0; round < 10; round++) {
      Stream.<Runnable>of(
              () -> write(Samples.passing(1000), Rule.XFER_1),
              () -> write(Samples.mixed(), Rule.XFER_7))
          .map(run -> CompletableFuture.runAsync(run, task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);

      boolean failed = Files.exists(folder.resolve("cases/XFER-7.json"));
      assertThat(folder.resolve("cases").toFile().list()).hasSize(1);
      for (String name : List.of("report.json", "summary.md", "badge.json", "badge.svg")) {
        assertThat(Files.readString(folder.resolve(name)).contains("nonconformant"))
            .isEqualTo(failed);
      }
    }
    assertThat(notices).isEmpty();
  }

  private void write(Certificate certificate, Rule saved) {
    write(folder, certificate, saved);
  }

  private void write(Path out, Certificate certificate, Rule saved) {
    Results results = new Results();
    String savedCase = "{\"format\": 1, \"rule\": \"" + saved.id() + "\"}";
    results.add(
        new Results.Entry(
            RuleResult.untried(saved, Status.FAIL, ""),
            List.of(new Results.Replay("", savedCase)),
            Duration.ZERO));
    RunFiles.clear(output(out));
    output(out).change(contents -> RunFiles.write(contents, certificate, results));
  }

  private OutputFolder output(Path out) {
    return new OutputFolder(out, "--out", notices::add);
  }
}
