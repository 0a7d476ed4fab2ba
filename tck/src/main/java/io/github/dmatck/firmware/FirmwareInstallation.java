package io.github.dmatck.firmware;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.Probe;
import io.github.dmatck.subject.Site;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

  /** The size of a vector table, and the alignment that it needs. */
  private static final int VECTORS = 256;

  private final Chip chip;
  private final AdapterTable table;
  private final Sites sites;
  private final int probe;
  private final Map<Profile, Integer> vectorTables = new HashMap<>();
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
    int address = (freeFlash + VECTORS - 1) & -VECTORS;
    for (Profile profile : table.profiles().keySet()) {
      int[] handlers = handlersOf(profile);
      if ((handlers[0] | handlers[1]) != 0) {
        // Any other exception finds 0 there, and faults.
        ByteBuffer vectors = ByteBuffer.allocate(VECTORS).order(ByteOrder.LITTLE_ENDIAN);
        vectors.position(4 * chip.cpu().exceptionOf(0)).putInt(handlers[0]).putInt(handlers[1]);
        chip.flash().write(address, vectors.array());
        vectorTables.put(profile, address);
        address += VECTORS;
      }
    }
  }

  /** One driver serves several profiles, so it need name its handlers only for transfers. */
  private int[] handlersOf(Profile profile) {
    AdapterTable.ProfileTable own = table.profiles().get(profile);
    int[] handlers =
        own == null || !own.fields().knows("dma_irq_0")
            ? new int[2]
            : new int[] {own.fields().get("dma_irq_0"), own.fields().get("dma_irq_1")};
    boolean mayShare = profile == Profile.STREAM || profile == Profile.SERIAL;
    return mayShare && (handlers[0] | handlers[1]) == 0 ? handlersOf(Profile.TRANSFER) : handlers;
  }

  @Override
  public MemoryPlan plan() {
    return plan;
  }

  @Override
  public Object boot(Profile profile) {
    if (!table.isProgram()) {
      chip.cpu().setVectorTable(vectorTables.getOrDefault(profile, 0));
    }
    Guest booted = new Guest(chip);
    guest = booted;
    booted.answer(HANDLER, () -> handlersOf(profile)[booted.argument(0) == 0 ? 0 : 1]);
    if (table.init() != 0) {
      booted.setUp(table.init(), 0, 0);
    }

    return requireNonNull(table.profiles().get(profile)).bridge().apply(chip, booted);
  }

  @Override
  public boolean isSettingUp() {
    return guest != null && guest.isSettingUp();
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
    Runnable stop =
        chip.watchCode(
            (core, address) -> {
              fetched.add(address);
              return true;
            });
    return () -> {
      stop.run();
      return sites.entryAmong(fetched);
    };
  }
}
