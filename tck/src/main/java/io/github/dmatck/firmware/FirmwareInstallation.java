package io.github.dmatck.firmware;

import io.github.dmatck.hardware.board.Pins;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.chip.Snapshot;
import io.github.dmatck.hardware.chip.WholeChip;
import io.github.dmatck.hardware.cpu.Core;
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

  private final Rp2040 chip;
  private final AdapterTable table;
  private final Sites sites;
  private final int probe;
  private final Map<Class<?>, Integer> vectorTables = new HashMap<>();
  private MemoryPlan plan = MemoryPlan.USUAL;
  private @Nullable Snapshot snapshot;
  private @Nullable Pins pins;
  private @Nullable Guest guest;

  FirmwareInstallation(Rp2040 chip, AdapterTable table, Sites sites, int probe) {
    this.chip = chip;
    this.table = table;
    this.sites = sites;
    this.probe = probe;
  }

  /** Makes the chip's present state the one that each scenario starts from. */
  void startFromHere(MemoryPlan plan, @Nullable WholeChip board) {
    this.plan = plan;
    chip.keepMemory();
    if (board != null) {
      chip.releaseResets();
      chip.stack().place(plan.stackTop(), plan.stackLimit());
      pins = board.pins();
      snapshot = Snapshot.ofRegisters(board);
    }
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
  public void reset(Rp2040 chip) {
    if (snapshot == null) {
      Installation.super.reset(chip);
    } else {
      snapshot.restore();
      chip.sram().reset();
    }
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
    Core core = chip.core();
    VectorTable vectors = vectorsOf(profile);
    booted.serve(
        HANDLER,
        () -> core.setRegister(0, core.register(0) == 0 ? vectors.irq0() : vectors.irq1()));
    if (table.init() != 0) {
      booted.call(table.init(), 0, 0);
    }
    return spi.cast(profile.bridge(chip, booted));
  }

  @Override
  public Optional<Pins> pins() {
    return Optional.ofNullable(pins);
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
