package io.github.dmatck.image;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.image.Addr2line.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Scripts stand for an addr2line that a damaged file has led astray. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a shell")
class Addr2lineTest {
  private static final Duration LONG = Duration.ofHours(1);

  @TempDir Path folder;

  @Test
  void readsInlineStackAndGivesNoInput() throws IOException {
    Addr2line lines =
        running("cat; printf '0x10000010\\na.c:3 (discriminator 1)\\n??:0\\nb.c:?\\n'", LONG);

    assertThat(lines.linesAt(0x10000010)).containsExactly(new Line("a.c", 3), new Line("b.c", 0));
  }

  @Test
  void inlinedFunctionDoesNotTakeTheNameOfItsCaller() throws IOException {
    Addr2line lines = running("printf '0x10000010\\nmain\\na.h:3\\nmain\\nb.cpp:9\\n'", LONG);

    assertThat(lines.linesAt(0x10000010))
        .containsExactly(new Line("a.h", 3, "an inlined function"), new Line("b.cpp", 9, "main"));
  }

  @Test
  void givesUpOnEndlessOutput() throws IOException {
    Addr2line lines = running("echo 0x10000010; exec yes a.c:1", LONG);

    assertThat(lines.linesAt(0x10000010)).isEmpty();
    assertThat(lines.isMissing()).isTrue();
  }

  @Test
  void givesUpOnSilence() throws IOException {
    Addr2line lines = running("exec sleep 3600", Duration.ofMillis(100));

    assertThat(lines.linesAt(0x10000010)).isEmpty();
    assertThat(lines.isMissing()).isTrue();
  }

  private Addr2line running(String commands, Duration patience) throws IOException {
    Path script = Files.writeString(folder.resolve("addr2line"), "#!/bin/sh\n" + commands + "\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    return new Addr2line(folder.resolve("adapter.elf"), List.of(script.toString()), patience);
  }
}
