package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.image.Demangler;
import io.github.dmatck.image.SourcePaths;
import io.github.dmatck.image.Sources;
import io.github.dmatck.image.Unwinder;
import io.github.dmatck.image.dwarf.DebugInfo;
import io.github.dmatck.image.dwarf.SourceLine;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.subject.Site;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the line of the HAL or the adapter that the core is working for. Thread-safe. */
final class Sites {
  private static final int MAX_FOLLOWED = 1000;
  private static final int MAX_CHARACTERS = 200;
  private static final Pattern LOCKING = Pattern.compile("/pico_sync/|/hardware_sync_spin_lock/");

  private final ElfFile elf;
  private final DebugInfo debug;
  private final Sources sources = new Sources();
  private final AdapterSources adapter;

  /** A core's call stack, innermost first. */
  private final class Stack implements Site {
    private final List<Integer> addresses;

    Stack(List<Integer> addresses) {
      this.addresses = addresses;
    }

    @Override
    public String describe() {
      int pc = addresses.get(0);
      if (lines().isEmpty()) {
        return clipped(
            elf.functionAt(pc)
                .map(in -> "%s+0x%x".formatted(Demangler.demangle(in.name()), pc - in.address()))
                .orElseGet(() -> "0x%08X".formatted(pc)));
      }
      return line().map(Sites::nameOf).orElse("");
    }

    @Override
    public String source() {
      return line().map(line -> sources.line(line.file(), line.number())).orElse("");
    }

    private Optional<SourceLine> line() {
      SourceLine ofSdk = null;
      for (int address : addresses) {
        for (SourceLine line : debug.linesAt(address)) {
          if (line.number() == 0 || SourcePaths.isPlumbing(line.file())) {
            continue;
          } else if (!SourcePaths.isSdk(line.file())) {
            // Where the adapter itself calls the SDK, that is the HAL.
            return Optional.of(ofSdk != null && adapter.wrote(line, address) ? ofSdk : line);
          }
          ofSdk = ofSdk == null ? line : ofSdk;
        }
      }
      return Optional.ofNullable(ofSdk);
    }

    @Override
    public boolean isInLock() {
      return lines().stream().anyMatch(line -> LOCKING.matcher(line.file()).find());
    }

    private List<SourceLine> lines() {
      return addresses.stream()
          .flatMap(address -> debug.linesAt(address).stream())
          .filter(line -> line.number() != 0)
          .toList();
    }
  }

  Sites(ElfFile elf, DebugInfo debug, AdapterSources adapter) {
    this.elf = elf;
    this.debug = debug;
    this.adapter = adapter;
  }

  /** Notes where the core is, and leaves the slow part until the site is described. */
  Site capture(Chip chip) {
    return new Stack(Unwinder.stack(debug, chip.cpu().pc(), chip.cpu()::register, chip.sram()));
  }

  /** Names the line of the HAL that the adapter has called, at the first address that has one. */
  Site entryAmong(Collection<Integer> fetched) {
    List<Integer> first = fetched.stream().limit(MAX_FOLLOWED).toList();
    return () ->
        first.stream()
            .flatMap(address -> outermostOfHal(address).stream())
            .findFirst()
            .map(Sites::nameOf)
            .orElse("");
  }

  private Optional<SourceLine> outermostOfHal(int address) {
    return debug.linesAt(address).stream()
        .filter(line -> line.number() != 0 && adapter.isKnown() && !adapter.isBeside(line))
        .filter(line -> !SourcePaths.isPlumbing(line.file()) && !SourcePaths.isKits(line.file()))
        .reduce((inner, outer) -> outer);
  }

  private static String nameOf(SourceLine line) {
    return clipped(SourcePaths.shorten(line.file()) + ":" + line.number());
  }

  /** A trace has thousands of sites, and the file decides how long their names are. */
  private static String clipped(String site) {
    int excess = site.codePointCount(0, site.length()) - MAX_CHARACTERS;
    return excess <= 0 ? site : "..." + site.substring(site.offsetByCodePoints(0, excess));
  }
}
