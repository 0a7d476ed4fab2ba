package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Fuzz;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.input.UnusableInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoaderFuzzTest {
  @Test
  void damagedFileIsLoadedOrRefused(@TempDir Path folder) {
    List<byte[]> samples =
        EnumSet.complementOf(EnumSet.of(Profile.STRUCTURE)).stream()
            .map(profile -> TinyAdapter.of(profile).bytes.array())
            .toList();
    Path file = folder.resolve("damaged.elf");
    Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());

    Fuzz.bytes(
        samples,
        10_000,
        bytes -> {
          try {
            FirmwareSubject subject = FirmwareSubject.load(Files.write(file, bytes));
            subject.install(
                subject.profiles().contains(Profile.SERIAL)
                    ? new Chip(Rp2040.DESCRIPTION.withTestPorts())
                    : chip);
            assertThat(subject.profiles()).isNotEmpty();
          } catch (UnusableInputException refusal) {
            assertThat(refusal).hasMessageStartingWith(file + " is not a usable ");
          }
        });
  }
}
