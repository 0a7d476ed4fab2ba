package io.github.dmatck.mutation;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.Subject;
import java.util.Set;
import java.util.function.Consumer;

/** Firmware whose flash is patched or watched once it is loaded. */
record Altered(Subject original, Consumer<Flash> alteration) implements Subject {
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
  public Installation install(Chip chip) {
    Installation installation = original.install(chip);
    alteration.accept(chip.flash());
    return installation;
  }
}
