package io.github.dmatck.bench;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Segment;
import io.github.dmatck.subject.Installation;
import io.github.dmatck.subject.Site;
import io.github.dmatck.subject.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** An ELF file with one function to time. It is a subject only so that a bench can hold it. */
record BenchmarkImage(String name, int entry, List<Segment> segments)
    implements Subject, Installation {
  static BenchmarkImage read(Path file, String function) throws IOException, ElfException {
    ElfFile elf = ElfFile.parse(Files.readAllBytes(file));
    int entry =
        elf.symbol(function)
            .orElseThrow(() -> new IOException(file + " has no function " + function))
            .address();
    return new BenchmarkImage(function, entry, elf.segments());
  }

  @Override
  public String sha256() {
    throw new UnsupportedOperationException("a workload gets no certificate");
  }

  @Override
  public Set<Profile> profiles() {
    return Set.of();
  }

  @Override
  public Installation install(Chip chip) {
    for (Segment segment : segments) {
      if (Rp2040.MAP.isSram(segment.virtualAddress())) {
        chip.sram().write(segment.virtualAddress(), segment.bytes());
      } else {
        chip.flash().write(segment.virtualAddress(), segment.bytes());
      }
    }
    chip.keep();
    return this;
  }

  @Override
  public Object boot(Profile profile) {
    throw new UnsupportedOperationException("a workload has no adapter");
  }

  @Override
  public Site site() {
    return Site.NOWHERE;
  }
}
