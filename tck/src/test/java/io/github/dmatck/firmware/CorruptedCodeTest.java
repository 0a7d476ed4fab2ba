package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Fuzz;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.result.RuleResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever instructions firmware has, the kit judges it and never trips over it. */
@Tag("firmware")
class CorruptedCodeTest {

  @TempDir Path folder;

  @Test
  void exampleHal() throws IOException {
    Path file = PatchedAdapter.buildExample(folder);

    Fuzz.cases(
        60,
        random -> {
          Profile profile = Fuzz.pick(PatchedAdapter.PROFILES, random);
          judgeCorrupted(new PatchedAdapter(file), profile, profile.label() + "_table", random);
        });
  }

  @Test
  void interruptDriver() throws IOException {
    Path file = PatchedAdapter.buildInterruptDriver(folder);

    Fuzz.cases(
        10,
        random -> judgeCorrupted(new PatchedAdapter(file), Profile.TRANSFER, "transfer", random));
  }

  private void judgeCorrupted(PatchedAdapter adapter, Profile profile, String table, Random random)
      throws IOException {
    Symbol function = adapter.functionIn(Fuzz.pick(adapter.functionFields(table), random));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      // Half of the changes land in the HAL's functions, which the adapter's call.
      int address =
          random.nextBoolean()
              ? function.address() + random.nextInt(function.size())
              : adapter.anyCodeAddress(random);
      int change = random.nextBoolean() ? 1 << random.nextInt(16) : random.nextInt(1 << 16);
      adapter.put(address & ~1, adapter.word(address & ~1) ^ change);
    }

    List<RuleResult> results =
        new Certifier(
                adapter.loadFrom(folder), new Settings(random.nextLong(), 10, Settings.Depth.QUICK))
            .checkAll(profile.rules(), result -> {});

    // Firmware throws nothing, so any other exception in a message is the kit's own.
    assertThat(results)
        .extracting(RuleResult::message)
        .noneMatch(message -> message.matches("(?s).*threw (?!Refusal|StaleRead).*"));
  }
}
