package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.output.OutputFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The kit as Cargo's runner. One program stands for all, and passes when it has suppressions. */
class CargoRunnerTest {
  private static final Path SAMPLES =
      Path.of(
          System.getProperty("project.root"), "tck/src/test/resources/compatibility/v2/program");
  private static final String FIRST = "first-0123456789abcdef";
  private static final String SECOND = "second-0123456789abcdef";

  @TempDir Path folder;
  private Path out;
  private String text = "";

  @BeforeEach
  void nameFolder() {
    out = folder.resolve("out");
  }

  @Test
  void passKeepsTheFailureBeforeIt() throws Exception {
    assertThat(run(FIRST)).isEqualTo(1);
    assertThat(text).contains(out.resolve("programs/first/cases/USE-5.json").toString());
    assertThat(pass(SECOND)).isZero();

    assertThat(junit().getAttribute("failures")).isEqualTo("1");
    assertThat(classNames())
        .containsExactly("dma-tck.run.first", "dma-tck.run.first", "dma-tck.run.second");
    for (String file : List.of("run.json", "report.html", "cases/USE-5.json")) {
      assertThat(out.resolve(file)).hasSameTextualContentAs(out.resolve("programs/first/" + file));
    }
    assertThat(out.resolve("programs/second/report.html")).content().contains("<title>passed");
  }

  @Test
  void libraryAndProgramOfOneNameStayApart() throws Exception {
    pass(FIRST);
    pass("first-fedcba9876543210");

    assertThat(classNames()).containsExactly("dma-tck.run.first", "dma-tck.run.first-2");
  }

  @Test
  void programWithoutVerdictIsAnError() throws Exception {
    assertThat(run(FIRST, "--time", "0")).isEqualTo(2);
    pass(SECOND);

    assertThat(junit().getAttribute("errors")).isEqualTo("1");
    assertThat(out.resolve("run.json")).doesNotExist();
  }

  @Test
  void earlierBatchLeavesNothing() throws Exception {
    new ProgramFiles(
        new OutputFolder(out, "--out", line -> {}),
        Path.of(FIRST),
        Optional.of(new Batch("earlier", true)));

    pass(SECOND);

    assertThat(classNames()).containsExactly("dma-tck.run.second");
    assertThat(out.resolve("programs/first")).doesNotExist();
  }

  @Test
  void programThatComesAgainBeginsAnotherBatch() throws Exception {
    run(FIRST);
    run(SECOND);
    pass(FIRST);

    assertThat(classNames()).containsExactly("dma-tck.run.first");
    assertThat(junit().getAttribute("failures")).isEqualTo("0");
  }

  @Test
  void singleRunRemovesOnlyTheKitsFilesOfBatch() throws Exception {
    run(FIRST);
    run(SECOND);
    Path notes = Files.writeString(out.resolve("programs/second/notes.txt"), "mine");

    pass("app.elf");

    assertThat(classNames()).containsExactly("dma-tck.run.app.elf");
    try (Stream<Path> left = Files.walk(out.resolve("programs"))) {
      assertThat(left).containsExactly(out.resolve("programs"), notes.getParent(), notes);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"other.elf", "build/other", "pom.xml"})
  void secondFileIsRefused(String file) throws Exception {
    assertThat(run("app.elf", file)).isEqualTo(2);
    assertThat(text).hasLineCount(1).contains(file, "takes one program");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--log-format {L}{s} --catch-hardfault --always-print-stacktrace --no-location --verify",
        "-- --bench -Z unstable-options -Zunstable-options --log-format=oneline some::test"
      })
  void optionsOfOtherRunnersAreAccepted(String words) throws Exception {
    assertThat(run("app.elf", words.split(" "))).as(text).isEqualTo(1);
  }

  private int pass(String name) throws IOException {
    return run(name, "--suppress", SAMPLES.resolve("suppressions.txt").toString());
  }

  private int run(String name, String... more) throws IOException {
    Path elf =
        Files.write(folder.resolve(name), Files.readAllBytes(SAMPLES.resolve("popped-frame.elf")));
    Stream<String> first =
        Stream.of("run", "--timings", "2", "--out", out.toString(), elf.toString());
    StringWriter written = new StringWriter();
    PrintWriter writer = new PrintWriter(written);
    String[] words = Stream.concat(first, Stream.of(more)).toArray(String[]::new);
    int status = Main.run(words, new Properties(), writer, writer);
    text = written.toString();
    return status;
  }

  private Element junit() throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(out.resolve("junit.xml").toFile())
        .getDocumentElement();
  }

  private List<String> classNames() throws Exception {
    NodeList tests = junit().getElementsByTagName("testcase");
    assertThat(junit().getAttribute("tests")).isEqualTo(String.valueOf(tests.getLength()));
    return IntStream.range(0, tests.getLength())
        .mapToObj(i -> ((Element) tests.item(i)).getAttribute("classname"))
        .toList();
  }
}
