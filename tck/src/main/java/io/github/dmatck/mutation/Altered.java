package io.github.dmatck.mutation;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.firmware.Change;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.Subject;
import java.util.Set;
import java.util.function.BiConsumer;

/** Firmware that is patched or watched once it is loaded. */
record Altered(Subject original, BiConsumer<Chip, Installation> alteration) implements Subject {
  static Altered by(Change change, Subject original) {
    return new Altered(original, (chip, installation) -> change.patches().forEach(chip::patch));
  }

  @Override
  public String name() {
    return original.name();
  }

  @Override
  public String sha256() {
    return original.sha256();
  }

  @Override
  public Set<Profile> profiles() {
    return original.profiles();
  }

  @Override
  public ChipDescription chip() {
    return original.chip();
  }

  @Override
  public Installation install(Chip chip) {
    Installation installation = original.install(chip);
    alteration.accept(chip, installation);
    return installation;
  }
}
