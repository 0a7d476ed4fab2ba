package io.github.dmatck.hardware.oracle;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2350;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Cortex-M33's exceptions against QEMU's: frames, priorities, masks and faults. */
@Tag("oracle")
class QemuExceptionsTest {
  private static final String CURE =
      "This test needs gcc-arm-none-eabi and qemu-system-arm, which .ci/install-tools installs.";
  private static final int WRITE_CHARACTER = 3;

  @TempDir Path scratch;

  @Test
  void programSeesTheSameOnBoth() throws IOException {
    Path elf = scratch.resolve("exceptions.elf");
    Path image = scratch.resolve("exceptions.bin");
    tool(
        "arm-none-eabi-gcc -mcpu=cortex-m33 -mfloat-abi=softfp -O1 -Wall -Wextra -Werror"
            + " -nostdlib -e reset -Wl,--section-start=.vectors=0x10000000,-Ttext=0x10000100 -o",
        elf,
        OracleProcess.ROOT.resolve("fake-hardware/src/test/c/mainline_exceptions.c"));
    tool("arm-none-eabi-objcopy -O binary", elf, image);

    String expected =
        tool(
            "qemu-system-arm -M mps2-an505 -display none"
                + " -chardev stdio,id=out -semihosting-config enable=on,chardev=out -kernel",
            elf);

    assertThat(expected.lines().filter(line -> line.startsWith("entered"))).hasSizeGreaterThan(25);
    assertThat(onModel(Files.readAllBytes(image))).isEqualTo(expected);
  }

  private static String onModel(byte[] image) {
    Chip chip = new Chip(Rp2350.DESCRIPTION);
    Core core = chip.core();
    chip.flash().write(MemoryMap.FLASH_BASE, image);
    chip.boot(MemoryMap.FLASH_BASE);
    StringBuilder text = new StringBuilder();
    while (true) {
      Core.Stop stop = chip.runUntil(10_000_000);
      if (stop == Core.Stop.BREAKPOINT && core.register(0) == WRITE_CHARACTER) {
        text.append((char) chip.peekByte(core.register(1)));
        core.jump(core.pc() + 2);
      } else if (stop != Core.Stop.FAULT) {
        return text.toString();
      }
    }
  }

  private String tool(String words, Path... files) {
    List<String> command =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(files).map(Path::toString)).toList();
    return US_ASCII
        .decode(OracleProcess.run(command, OracleProcess.buffer(0), scratch, CURE))
        .toString();
  }
}
