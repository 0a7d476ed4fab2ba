package io.github.dmatck.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Recall;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.firmware.Change;
import io.github.dmatck.firmware.FirmwareBuilds;
import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The published crate fails a rule as it is, which must not count against any mutant. */
@Tag("firmware")
class FirmwareMutationTest {
  private final FirmwareSubject hal = FirmwareSubject.load(FirmwareBuilds.elf("src/it/rp2040-hal"));

  @Test
  void leavesOutTheAdapterTheGuestCrateAndTheStandardLibrary() {
    assertThat(hal.code().changesReachedBy(address -> true))
        .anyMatch(it -> it.file().endsWith("dma/single_buffer.rs") && it.patches().size() > 10)
        .extracting(Change::path)
        .noneMatch(path -> path.matches(".*/(src/it|tck/src/main|library)/.*"));
  }

  @Test
  void leavesOutOtherCratesUnlessAsked() {
    assertThat(hal.code().changesReachedBy(address -> true))
        .allMatch(it -> it.file().startsWith("rp2040-hal-"));
    assertThat(hal.code().changesWhere(line -> true))
        .anyMatch(it -> it.file().startsWith("critical-section-"));
  }

  @Test
  void onlyRealChangesThatRunAreKilled() {
    Map<Integer, byte[]> spoilt = new TreeMap<>();
    hal.code().changesReachedBy(address -> true).stream()
        .filter(it -> it.file().contains("/dma/"))
        .forEach(it -> spoilt.putAll(it.patches()));
    Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
    hal.install(chip);

    Map<Integer, byte[]> same = new TreeMap<>();
    for (int address : spoilt.keySet()) {
      same.put(address, new byte[] {(byte) chip.peekByte(address)});
    }
    Map<Integer, byte[]> beyond = Map.of(MemoryMap.FLASH_END - 8, new byte[2]);

    Score score =
        new FirmwareMutation(hal, 1, 20)
            .score(List.of(change(1, spoilt), change(2, same), change(3, beyond)));

    assertThat(score.mutants())
        .extracting(Mutant::outcome)
        .containsExactly(MutantOutcome.KILLED, MutantOutcome.SURVIVED, MutantOutcome.UNREACHED);
  }

  @Test
  void sparedScenariosChangeNoResult() {
    List<Change> changes =
        hal.code().changesReachedBy(address -> true).stream()
            .filter(it -> it.file().endsWith("single_buffer.rs"))
            .toList();
    Settings settings = new Settings(1, 30, Settings.Depth.HASTY);
    Footprints footprints = new Footprints(hal);
    new Certifier(footprints.watch(hal, ConcurrentHashMap.newKeySet()), settings, footprints)
        .check(Rule.XFER_7);
    LongAdder unplayed = new LongAdder();

    for (Change change : changes) {
      Subject mutant = Altered.by(change, hal);
      Recall known = footprints.besides(change, () -> {});
      Recall counting =
          (profile, scenario, play) -> {
            unplayed.increment();
            return known.of(
                profile,
                scenario,
                () -> {
                  unplayed.decrement();
                  return play.get();
                });
          };
      RuleResult spared = new Certifier(mutant, settings, counting).check(Rule.XFER_7);
      RuleResult whole = new Certifier(mutant, settings).check(Rule.XFER_7);
      assertThat(spared.status()).isEqualTo(whole.status());
      assertThat(spared.effort()).isEqualTo(whole.effort());
    }
    assertThat(unplayed.sum()).isPositive();
  }

  private static Change change(int line, Map<Integer, byte[]> patches) {
    return new Change("hal.rs", line, "", "changed", patches);
  }
}
