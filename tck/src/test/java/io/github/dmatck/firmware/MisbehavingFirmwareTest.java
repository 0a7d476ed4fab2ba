package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Fuzz;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A function of {@code misbehaviours.c} takes the place of one of a correct adapter's. */
@Tag("firmware")
class MisbehavingFirmwareTest {
  private static final int INIT = 12;
  private static final int DMA_IRQ_0 = 52;

  @TempDir static Path folder;
  private static Path example;
  private static Path driver;

  @BeforeAll
  static void build() throws IOException {
    example = PatchedAdapter.buildExample(folder);
    driver = PatchedAdapter.buildInterruptDriver(folder);
  }

  /** Each case takes one function of each profile, so a longer campaign reaches them all. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          loops;                    did not return
          loops_masked;             did not return
          sleeps;                   did not return
          sleeps_masked;            did not return
          talks_for_ever;           did not return
          chains_calls_back;        return into another
          recurses;                 stack overflow
          breaks;                   BKPT #7
          is_undefined;             UDF #7
          calls_supervisor;         exception 11
          jumps_to_null;            branch to 0x00000000
          zeroes_stack_pointer;     stack overflow
          raises_stack_pointer;     stack pointer moved
          faults_without_stack;     exception 11|bus error
          panics;                   panicked: %s.0.<b>
          panics_with_wild_text;    text at 0xDEADBEEF
          frees_wildly;             never owned
          calls_nothing;            where the kit has nothing
          returns_wild_status;      returned 0xDEADBEEF
          overwrites_request;       request on the stack was overwritten
          overwrites_kit_frames;    stored? to
          overwrites_sram;          stored? to
          overwrites_sram_by_dma;   channel 11|DMA wrote|transfer of its own
          starts_endless_dma;       channel 11|DMA wrote|transfer of its own
          """)
  void inAnyFunctionOfAnyProfile(String misbehaviour, String cause) {
    Fuzz.cases(
        1,
        random -> {
          random.setSeed(random.nextLong() + misbehaviour.hashCode());
          for (Profile profile : PatchedAdapter.PROFILES) {
            PatchedAdapter adapter = new PatchedAdapter(example);
            int field = Fuzz.pick(adapter.functionFields(profile.label() + "_table"), random);
            assertCaught(adapter.replace(field, misbehaviour), profile, cause);
          }
        });
  }

  @ParameterizedTest(name = "{0} {1} {3}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          BUFFER;   span;       2; returns_null;            at 0x00000000
          BUFFER;   span;       2; returns_wild;            at 0xdeadbeef
          BUFFER;   load;       3; returns_wild;            reads as
          SLICE;    span;       2; returns_null;            at 0x00000000
          SLICE;    span;       2; returns_wild;            at 0xdeadbeef
          LEASE;    span;       4; returns_wild;            at 0xdeadbeef
          LEASE;    take;       4; returns_null;            at 0x00000000
          LEASE;    take;       4; returns_wild;            at 0xdeadbeef
          LEASE;    take;       0; fences_for_ever;         did not return
          TRANSFER; stop;       7; returns_wild;            at 0xdeadbeef
          TRANSFER; finish;     7; returns_wild;            edges of a destination
          TRANSFER; finish;     0; signals_wildly;          signalled channel 3735928559
          TRANSFER; finish;     0; wakes_wildly;            woke slot 3735928559
          TRANSFER; finish;     0; meanwhile_for_ever;      outside run_scoped
          TRANSFER; run_scoped; 0; meanwhile_for_ever;      did not return
          TRANSFER; run_scoped; 0; meanwhile_without_stack; stack pointer at 0x30000000
          PROCESS;  len;        1; returns_wild;            len is
          PROCESS;  ptr;        1; returns_null;            ptr is 0x00000000
          PROCESS;  enter;      0; visits_for_ever;         a view has 0 bytes
          PROCESS;  enter;      0; visits_without_stack;    stack pointer at 0x30000000
          PROCESS;  load;       0; visits_for_ever;         visit outside enter
          STREAM;   swap;       5; returns_wild;            gave back 3735928559 buffers
          """)
  void inOneFunction(
      Profile profile, String function, int outcomeWords, String misbehaviour, String cause)
      throws IOException, ElfException {
    PatchedAdapter adapter = new PatchedAdapter(example);
    int field =
        adapter.functionFields(profile.label() + "_table").stream()
            .filter(each -> adapter.functionIn(each).name().equals(function))
            .findFirst()
            .orElseThrow();
    adapter.put(adapter.symbol("outcome_words").address(), outcomeWords);

    assertCaught(adapter.replace(field, misbehaviour), profile, cause);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "loops, did not return",
    "sleeps_masked, did not return",
    "recurses, stack overflow",
    "panics, panicked",
    "is_undefined, UDF #7",
    "chains_calls_back, return into another"
  })
  void inInitOrInHandler(String misbehaviour, String cause) throws IOException, ElfException {
    PatchedAdapter starting = new PatchedAdapter(example);
    starting.replace(starting.symbol("dma_tck_adapter").address() + INIT, misbehaviour);
    for (Profile profile : PatchedAdapter.PROFILES) {
      assertCaught(starting, profile, "starting up .*" + cause);
    }
    assertCaught(driverWithHandler(misbehaviour), Profile.TRANSFER, cause);
  }

  @Test
  void ruleThatAnotherRulesHangKeepsFromItsHazardIsGivenUp() throws IOException, ElfException {
    PatchedAdapter adapter = new PatchedAdapter(example);
    adapter.functionFields("buffer_table").forEach(field -> adapter.replace(field, "sleeps"));

    RuleResult result =
        new Certifier(adapter.loadFrom(folder), new Settings(1, Settings.DEFAULT_TRIES))
            .check(Rule.BUF_2);

    assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
    assertThat(result.blockedBy()).isEqualTo(Rule.BUF_1);
    assertThat(result.effort().tries()).isBetween(50, 61);
  }

  @Test
  void handlerThatLeavesForTheKit() throws IOException, ElfException {
    assertCaught(
        driverWithHandler("returns_to_kit"), Profile.TRANSFER, "within an interrupt handler");
  }

  private static PatchedAdapter driverWithHandler(String misbehaviour)
      throws IOException, ElfException {
    PatchedAdapter adapter = new PatchedAdapter(driver);
    return adapter.replace(adapter.symbol("transfer").address() + DMA_IRQ_0, misbehaviour);
  }

  private static void assertCaught(PatchedAdapter adapter, Profile profile, String cause)
      throws IOException {
    List<RuleResult> results =
        new Certifier(adapter.loadFrom(folder), new Settings(1, 30, Settings.Depth.QUICK))
            .checkAll(profile.rules(), result -> {});

    assertThat(results).extracting(RuleResult::status).doesNotContain(Status.NOT_RUN);
    assertThat(results)
        .filteredOn(it -> it.rule().level() == Level.MUST)
        .filteredOn(it -> it.status() == Status.FAIL || it.status() == Status.INCONCLUSIVE)
        .extracting(RuleResult::message)
        .as("the failures of %s", profile)
        .anyMatch(message -> message.matches("(?s).*(" + cause + ").*"));
  }
}
