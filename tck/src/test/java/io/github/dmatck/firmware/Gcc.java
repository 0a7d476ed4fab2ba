package io.github.dmatck.firmware;

import io.github.dmatck.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds an adapter without CMake, with the flags that the manual gives. */
public final class Gcc {
  static final Path ROOT = Path.of(System.getProperty("project.root"));

  private static final String COMMAND =
      "arm-none-eabi-gcc -mcpu=cortex-m0plus -mthumb -O2 -g -Wall -Wextra -Werror -Wpedantic"
          + " -Itck/src/main/c -nostartfiles -Wl,--gc-sections";

  private Gcc() {}

  /** Writes the ELF file, and returns it. The arguments name files from the checkout's root. */
  public static Path build(Path elf, List<String> arguments) throws IOException {
    return build(elf, "tck/src/main/c/dma-tck.ld", arguments);
  }

  static Path build(Path elf, String script, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of((COMMAND + " -T" + script).split(" ")));
    command.addAll(arguments);
    command.addAll(List.of("-o", elf.toString()));
    Tool.run(command);
    return elf;
  }
}
