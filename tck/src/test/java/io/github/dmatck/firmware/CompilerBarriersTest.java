package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.transfer.BarrierRules;
import io.github.dmatck.profiles.transfer.TransferSpec;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.subject.Subject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiled drivers whose adapters only forward, with and without their compiler barriers. */
@Tag("firmware")
class CompilerBarriersTest {
  private static final String BEFORE = "no compiler barrier before the trigger";
  private static final String AFTER = "no compiler barrier after the wait";
  private static final String BOTH = "no compiler barrier on either side";
  private static final List<String> AMOUNTS = List.of("", "1 byte", "1 halfword", "", "1 word");

  @TempDir Path folder;

  @ParameterizedTest(name = "{0} of {1} bytes in C")
  @CsvSource({"SEND, 1", "SEND, 2", "SEND, 4", "RECEIVE, 1", "RECEIVE, 2", "RECEIVE, 4"})
  void catchesOneWayAndSizeWithoutBarriers(String way, int size) throws IOException {
    String message =
        (way.equals("SEND") ? BEFORE : AFTER) + ": in a transfer of " + AMOUNTS.get(size);
    new Defect(driverInC("-DBARE_WAY=" + way, "-DBARE_SIZE=" + size), Rule.XFER_1, message)
        .assertCaught();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-DSCOPED", "-Os", "-flto"})
  void namesBothSidesInOneFinding(String option) throws IOException {
    Defect defect =
        new Defect(driverInC("-DBARE_WAY=COPY", "-DBARE_SIZE=2", option), Rule.XFER_1, BOTH);
    defect.assertIsTheOnlyFinding();
  }

  /** Unoptimised code is right without barriers. */
  @ParameterizedTest
  @ValueSource(strings = {"-O2", "-O3 -DSCOPED", "-O0 -DBARE_WAY=COPY -DBARE_SIZE=2"})
  void passesCodeThatIsRight(String options) throws IOException {
    assertPasses(driverInC(options.split(" ")));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"bare-send, MEMORY_TO_PORT, " + BEFORE, "bare-receive, PORT_TO_MEMORY, " + AFTER})
  void catchesEachSizeAndOwnershipInRust(String example, TransferSpec.Route route, String side) {
    Subject subject = driverInRust(example);
    Defect defect = new Defect(subject, Rule.XFER_1, side);
    defect.assertCaught();
    defect.assertIsTheOnlyFinding();

    Certifier certifier = new Certifier(subject, new Settings(1, 1));
    for (Ownership ownership : List.of(Ownership.STATIC, Ownership.SCOPED)) {
      for (int size : List.of(1, 2, 4)) {
        Step probe = new BarrierRules.RunProbe(route, size, ownership);
        assertThat(
                certifier
                    .replay(Rule.XFER_1, new Scenario(List.of(probe), Schedule.FASTEST))
                    .message())
            .as("%s", probe)
            .startsWith(side + ": in a transfer of " + AMOUNTS.get(size));
      }
    }
  }

  @Test
  void passesTheRustDriverWithFences() {
    assertPasses(driverInRust("fenced"));
  }

  @Test
  void givesEachSideItsCure() {
    assertThat(cureOf(BEFORE))
        .contains("before the write that triggers")
        .doesNotContain("after the wait");
    assertThat(cureOf(AFTER)).contains("after the wait").doesNotContain("triggers");
    assertThat(cureOf(BOTH)).contains("before the write that triggers", "after the wait");
    assertThat(cureOf("another cause")).isEqualTo(Rule.XFER_1.cure());
  }

  private static String cureOf(String cause) {
    return Finding.of(Rule.XFER_1, cause + ": and what it did", List.of(), null).cure();
  }

  private static void assertPasses(Subject subject) {
    assertThat(new Certifier(subject, new Settings(1, 100)).check(Rule.XFER_1).status())
        .isEqualTo(Status.PASS);
  }

  private Subject driverInC(String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.add("tck/src/test/c/barriers.c");
    return FirmwareSubject.load(Gcc.build(folder.resolve("barriers.elf"), arguments));
  }

  private static Subject driverInRust(String example) {
    return FirmwareSubject.load(FirmwareBuilds.elf("tck/src/test/rust", "--example", example));
  }
}
