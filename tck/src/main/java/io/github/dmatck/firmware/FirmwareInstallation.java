package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferSubject;
import io.github.dmatck.subject.Installation;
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
  private final Rp2040 chip;
  private final AdapterTable table;
  private final Sites sites;
  private final int probe;
  private final Map<Class<?>, Integer> vectorTables = new HashMap<>();
  private @Nullable Guest guest;

  FirmwareInstallation(Rp2040 chip, AdapterTable table, Sites sites, int probe, int freeFlash) {
    this.chip = chip;
    this.table = table;
    this.sites = sites;
    this.probe = probe;
    int address = (freeFlash + VectorTable.BYTES - 1) & -VectorTable.BYTES;
    for (ProfileTable profile : table.profiles().values()) {
      if (!profile.vectors().isEmpty()) {
        chip.flash().write(address, profile.vectors().bytes());
        vectorTables.put(profile.spi(), address);
        address += VectorTable.BYTES;
      }
    }
    // One driver serves both profiles, so it need name its handlers only once.
    vectorTables.computeIfAbsent(
        StreamSubject.class, spi -> vectorTables.get(TransferSubject.class));
  }

  @Override
  public <T> T boot(Class<T> spi) {
    ProfileTable profile =
        table.profiles().values().stream()
            .filter(each -> each.spi() == spi)
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("the firmware has no " + spi.getSimpleName()));
    chip.nvic().setVectorTable(vectorTables.getOrDefault(spi, 0));
    Guest booted = new Guest(chip);
    guest = booted;
    if (table.init() != 0) {
      booted.call(table.init(), 0, 0);
    }
    return spi.cast(profile.bridge(chip, booted));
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
