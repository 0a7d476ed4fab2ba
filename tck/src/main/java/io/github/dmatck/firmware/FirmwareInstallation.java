package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.MemoryPlan;
import io.github.dmatck.subject.Probe;
import io.github.dmatck.subject.Site;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Firmware on one chip. */
final class FirmwareInstallation implements Installation {
  private static final int HANDLER = 0x54;

  private final Chip chip;
  private final AdapterTable table;
  private final Sites sites;
  private final int probe;
  private final Map<Class<?>, Integer> vectorTables = new HashMap<>();
  private final MemoryPlan plan;
  private @Nullable Guest guest;

  FirmwareInstallation(Chip chip, AdapterTable table, Sites sites, int probe, MemoryPlan plan) {
    this.plan = plan;
    this.chip = chip;
    this.table = table;
    this.sites = sites;
    this.probe = probe;
  }

  /** For an adapter that has none of its own. */
  void writeVectorTables(int freeFlash) {
    int address = (freeFlash + VectorTable.BYTES - 1) & -VectorTable.BYTES;
    for (ProfileTable profile : table.profiles().values()) {
      if (!vectorsOf(profile).isEmpty()) {
        chip.flash().write(address, vectorsOf(profile).bytes());
        vectorTables.put(profile.spi(), address);
        address += VectorTable.BYTES;
      }
    }
  }

  /** One driver serves several profiles, so it need name its handlers only for transfers. */
  private VectorTable vectorsOf(ProfileTable profile) {
    ProfileTable transfers = table.profiles().get(Profile.TRANSFER);
    boolean mayShare = profile instanceof StreamTable || profile instanceof SerialTable;
    return mayShare && transfers != null && profile.vectors().isEmpty()
        ? transfers.vectors()
        : profile.vectors();
  }

  @Override
  public MemoryPlan plan() {
    return plan;
  }

  @Override
  public <T> T boot(Class<T> spi) {
    ProfileTable profile =
        table.profiles().values().stream()
            .filter(each -> each.spi() == spi)
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("the firmware has no " + spi.getSimpleName()));
    if (!table.isProgram()) {
      chip.nvic().setVectorTable(vectorTables.getOrDefault(spi, 0));
    }
    Guest booted = new Guest(chip);
    guest = booted;
    VectorTable vectors = vectorsOf(profile);
    booted.answer(HANDLER, () -> booted.argument(0) == 0 ? vectors.irq0() : vectors.irq1());
    if (table.init() != 0) {
      booted.call(table.init(), 0, 0);
    }
    return spi.cast(profile.bridge(chip, booted));
  }

  @Override
  public boolean setsPinsUp() {
    return true;
  }

  @Override
  public Site site() {
    return guest != null && guest.hasControl() ? sites.capture(chip) : Site.NOWHERE;
  }

  @Override
  public Optional<Probe> probe() {
    return guest == null || probe == 0
        ? Optional.empty()
        : Optional.of(new ProbeBridge(chip, guest, probe));
  }

  @Override
  public Supplier<Site> follow() {
    Set<Integer> fetched = new LinkedHashSet<>();
    Runnable stop = chip.flash().watch(fetched::add);
    return () -> {
      stop.run();
      return sites.entryAmong(fetched);
    };
  }
}
