package io.github.dmatck.firmware;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.ChipDescription;
import io.github.dmatck.image.ElfInput;
import io.github.dmatck.image.dwarf.DebugInfo;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.input.Sha256;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.machine.Chips;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A HAL and its adapter, compiled for one of the chips. */
public final class FirmwareSubject implements Subject {
  private final ChipDescription chip;
  private final String sha256;
  private final AdapterImage image;
  private final AdapterTable table;
  private final int probe;
  private final Sites sites;
  private final Supplier<HalCode> code;
  private final @Nullable StartUp startUp;

  private FirmwareSubject(Path file, byte[] bytes) throws NotAnAdapter {
    ElfFile elf = parse(bytes);
    chip = Chips.of(elf).withTestPorts();
    int tableAddress = AdapterTable.find(elf);
    image =
        new AdapterImage(
            elf.segments(), AdapterTable.isOfProgram(elf.segments(), tableAddress), chip.map());
    table = AdapterTable.read(image, tableAddress);
    probe = ProbeBridge.find(elf);
    DebugInfo debug = new DebugInfo(elf);
    AdapterSources adapter = new AdapterSources(elf, image, debug, table);
    code = () -> new HalCode(debug, adapter, Listing.of(elf, image));
    sites = new Sites(elf, debug, adapter);
    sha256 = Sha256.of(List.of(bytes));
    startUp = table.isProgram() ? new StartUp(file, elf, sites) : null;
    if (startUp != null) {
      // One that does not get as far as the kit is refused here, and not in each rule.
      install(new Chip(chip));
    }
  }

  /**
   * Reads an adapter's ELF file.
   *
   * @throws UnusableInputException if it is anything else
   */
  public static FirmwareSubject load(Path file) {
    try {
      return new FirmwareSubject(file, ElfInput.read(file, "adapter"));
    } catch (NotAnAdapter e) {
      throw new UnusableInputException(file + " is not a usable adapter: " + e.getMessage(), e);
    }
  }

  @Override
  public String name() {
    return table.name();
  }

  @Override
  public String sha256() {
    return sha256;
  }

  @Override
  public Set<Profile> profiles() {
    return table.profiles().keySet();
  }

  @Override
  public ChipDescription chip() {
    return chip;
  }

  @Override
  public Installation install(Chip chip) {
    MemoryPlan plan = startUp == null ? MemoryPlan.USUAL : startUp.runOn(chip);
    FirmwareInstallation installation = new FirmwareInstallation(chip, table, sites, probe, plan);
    if (startUp == null) {
      image.loadInto(chip.flash(), chip.sram());
      installation.writeVectorTables(image.flashEnd());
    }
    return installation;
  }

  /**
   * Returns the instructions in which faults can be seeded.
   *
   * @throws UnusableInputException if there is no way to tell which are the HAL's
   */
  public HalCode code() {
    return code.get();
  }

  private static ElfFile parse(byte[] bytes) throws NotAnAdapter {
    try {
      return ElfFile.parse(bytes);
    } catch (ElfException e) {
      throw new NotAnAdapter(String.valueOf(e.getMessage()), e.cure());
    }
  }
}
