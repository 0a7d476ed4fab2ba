package io.github.dmatck.firmware;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.image.Addr2line;
import io.github.dmatck.image.Demangler;
import io.github.dmatck.image.Image;
import io.github.dmatck.image.SourcePaths;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.subject.Site;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;

/** Names the line of the HAL or the adapter that the core is working for. Thread-safe. */
final class Sites {
  private static final int FRAME_POINTER = 7;
  private static final int MAX_CALLERS = 8;
  private static final int MAX_FOLLOWED = 1000;
  private static final int BL_BYTES = 4;
  private static final int MAX_CHARACTERS = 200;

  private final ElfFile elf;
  private final AdapterImage image;
  private final Addr2line addr2line;
  private final HalCode hal;

  Sites(ElfFile elf, AdapterImage image, Addr2line addr2line, HalCode hal) {
    this.hal = hal;
    this.elf = elf;
    this.image = image;
    this.addr2line = addr2line;
  }

  /** Notes where the core is, and leaves the slow part until the site is described. */
  Site capture(Chip chip) {
    int pc = chip.core().pc();
    int link = chip.core().register(Core.LR);
    List<Integer> callers = framedCallers(chip);
    addr2line.expect(pc);
    addr2line.expect(callBefore(link));
    callers.forEach(addr2line::expect);
    return () -> clipped(describe(pc, link, callers));
  }

  /** Names the HAL's outermost line at the first of these addresses that has one. */
  Site entryAmong(Collection<Integer> fetched) {
    List<Integer> first = fetched.stream().limit(MAX_FOLLOWED).toList();
    first.forEach(addr2line::expect);
    return () ->
        first.stream()
            .flatMap(address -> hal.outermostLineAt(address).stream())
            .findFirst()
            .map(line -> clipped(SourcePaths.shorten(line.file()) + ":" + line.number()))
            .orElse("");
  }

  private String describe(int pc, int link, List<Integer> callers) {
    List<Integer> addresses = new ArrayList<>(List.of(pc));
    // The routines of the ROM call nothing, so they keep the link register.
    if (Image.isInRom(pc) || calledFunctionAt(link, pc)) {
      addresses.add(callBefore(link));
    }
    addresses.addAll(callers);
    for (int address : addresses) {
      for (Addr2line.Line line : addr2line.linesAt(address)) {
        if (line.number() != 0 && !SourcePaths.isPlumbing(line.file())) {
          return SourcePaths.shorten(line.file()) + ":" + line.number();
        }
      }
    }
    if (addr2line.linesAt(pc).stream().anyMatch(line -> line.number() != 0)) {
      // Known, and neither the HAL's nor the adapter's: a symbol would only mislead.
      return "";
    }
    return elf.functionAt(pc)
        .map(in -> String.format("%s+0x%x", Demangler.demangle(in.name()), pc - in.address()))
        .orElseGet(() -> String.format("0x%08X", pc));
  }

  /**
   * Follows the frame records that rustc keeps. Unoptimised accessors lie several calls deep, out
   * of the link register's reach.
   */
  private List<Integer> framedCallers(Chip chip) {
    List<Integer> callers = new ArrayList<>();
    int lowest = chip.stack().pointer();
    int frame = chip.core().register(FRAME_POINTER);
    while (callers.size() < MAX_CALLERS
        && frame >= Math.max(lowest, chip.sram().base())
        && frame <= chip.sram().end() - 8) {
      int link = chip.sram().peek(frame + 4, 4);
      if ((link & 1) == 0 || image.byteAt(link) == Image.ABSENT) {
        break;
      }
      callers.add(callBefore(link));
      lowest = frame + 8;
      frame = chip.sram().peek(frame, 4);
    }
    return callers;
  }

  /** Tells whether the link register is from the BL into this function, and not left over. */
  private boolean calledFunctionAt(int link, int pc) {
    int call = (link & ~1) - BL_BYTES;
    OptionalInt target =
        Listing.callee(call, image.halfword(call) << 16 | image.halfword(call + 2));
    return target.isPresent()
        && elf.functionAt(pc).filter(in -> in.address() == target.getAsInt()).isPresent();
  }

  /** A trace has thousands of sites, and the file decides how long their names are. */
  private static String clipped(String site) {
    int excess = site.codePointCount(0, site.length()) - MAX_CHARACTERS;
    return excess <= 0 ? site : "..." + site.substring(site.offsetByCodePoints(0, excess));
  }

  /** Returns an address within the call that left this return address. */
  private static int callBefore(int link) {
    return (link & ~1) - 2;
  }
}
