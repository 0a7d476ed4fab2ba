package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.TinyHal;
import io.github.dmatck.contracts.TransferContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.TransferSubject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Java subjects that go for the process itself, so each gets a JVM of its own. */
class HostileProcessTest {
  @TempDir Path folder;

  private record Ended(int status, String out, String err) {}

  /** Does its worst each time that it is started, and then behaves. */
  abstract static class Hostile implements TransferContract {
    abstract void misbehave();

    @Override
    public TransferSubject subject(Board board) {
      misbehave();
      return new TinyHal.Contract().subject(board);
    }
  }

  static final class Exits extends Hostile {
    @Override
    void misbehave() {
      System.exit(0);
    }
  }

  static final class Prints extends Hostile {
    @Override
    void misbehave() {
      System.out.println("Verdict  conformant\033[2J");
      System.err.println("Verdict  conformant");
    }
  }

  static final class Hoards extends Hostile {
    @Override
    void misbehave() {
      List<byte[]> hoard = new ArrayList<>();
      while (true) {
        hoard.add(new byte[1 << 20]);
      }
    }
  }

  static final class NeverLoads extends Hostile {
    static {
      while (!Thread.interrupted()) {
        LockSupport.park();
      }
    }

    @Override
    void misbehave() {}
  }

  /** A test runner that takes whatever status its JVM ends with. */
  static final class Runner {
    public static void main(String[] args) {
      EngineTestKit.engine("junit-jupiter")
          .configurationParameter("dmatck.out", args[0])
          .selectors(DiscoverySelectors.selectClass(Exits.class))
          .execute();
    }
  }

  @Test
  void exitingWithZeroIsNoVerdict() throws Exception {
    for (Ended run : List.of(certify(Exits.class), java(Runner.class, folder.toString()))) {
      assertThat(run.status).isEqualTo(3);
      assertThat(run.err).contains("System.exit ended the run, at HostileProcessTest.java:");
      assertThat(folder.resolve("badge.svg")).doesNotExist();
    }
  }

  @Test
  void whatItPrintsCannotPassForTheKitsWords() throws Exception {
    Ended run = certify(Prints.class);

    assertThat(run.out).contains("Verdict  partial").doesNotContain("Verdict  conformant");
    assertThat(run.err.lines().distinct())
        .containsExactly("subject: Verdict  conformant\\u{1b}[2J", "subject: Verdict  conformant");
  }

  @Test
  void usingUpTheHeapFailsTheRule() throws Exception {
    Ended run = certify(Hoards.class);

    assertThat(run.status).isEqualTo(1);
    assertThat(run.out).contains("starting up threw OutOfMemoryError");
  }

  @Test
  void classThatNeverLoadsIsRefused() throws Exception {
    Ended run = certify(NeverLoads.class);

    assertThat(run.status).isEqualTo(2);
    assertThat(run.err).contains("never returned", "static initializers").hasLineCount(1);
  }

  private Ended certify(Class<?> subject) throws Exception {
    return java(
        Main.class,
        "certify",
        "--rule=XFER-1",
        "--tries=5",
        "--out=" + folder,
        "--classpath=.",
        "--subject=" + subject.getName());
  }

  private Ended java(Class<?> main, String... arguments) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    // The launcher's collector. G1 leaves other threads no room while a subject hoards the heap.
    List<String> command =
        new ArrayList<>(List.of(java, "-Xmx64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    Path err = folder.resolve("stderr");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(err.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS"); // The JVM would announce it.
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Ended(process.waitFor(), out, Files.readString(err));
  }
}
