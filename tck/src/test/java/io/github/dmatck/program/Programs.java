package io.github.dmatck.program;

import io.github.dmatck.Tool;
import io.github.dmatck.firmware.FirmwareBuilds;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import io.github.dmatck.stored.Suppressions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The programs of {@code src/it/programs}, built once, and a way to run one. */
public final class Programs {
  static final Setup BARE = typing(0.08, "");

  private Programs() {}

  record Run(ProgramResult result, List<String> lines) {}

  /** Has a device on I2C0, and nothing else. */
  static Setup typing(double seconds, String input) {
    return new Setup(seconds, List.of(), input, List.of(), List.of(), List.of("0:0x3c"), 1);
  }

  /** Returns the file of this name, less its ending. */
  public static Path elf(String name) {
    return folder().resolve(name + ".elf");
  }

  /**
   * Builds a program on the board's start-up code.
   *
   * @param compiler "gcc" or "clang", and then its flags
   * @param source a path from the checkout's root, or the name of a program
   */
  public static Path build(Path folder, String compiler, String source) throws IOException {
    String board = "src/it/programs/c/board/";
    String command =
        compiler
                .replaceFirst("^gcc", "arm-none-eabi-gcc")
                .replaceFirst(
                    "^clang",
                    "clang --target=thumbv6m-none-eabi -isystem /usr/include/newlib"
                        + " -Dnoipa=noinline")
            + " -mcpu=cortex-m0plus -mthumb -fno-exceptions -ffunction-sections";
    Path object = folder.resolve("program.o");
    Tool.run(
        command + " -c -o",
        object,
        source.contains("/") ? source : "src/it/programs/c/" + source + ".c");
    Path elf = folder.resolve("program.elf");
    Tool.run(
        "arm-none-eabi-gcc -mcpu=cortex-m0plus -mthumb -O2 -g --specs=nano.specs -nostartfiles"
            + (" -Wl,--gc-sections,--nmagic -T" + board + "flash.ld " + board + "board.c -o"),
        elf,
        object);
    return elf;
  }

  static List<String> named(String pattern) throws IOException {
    try (Stream<Path> files = Files.list(folder())) {
      return files
          .map(file -> file.getFileName().toString().replace(".elf", ""))
          .filter(name -> name.matches(pattern))
          .sorted()
          .toList();
    }
  }

  /** Returns each line of a program's source that ends in a text, as "file:number". */
  public static List<String> linesWith(String name, String text) throws IOException {
    String pattern =
        name.replaceFirst("^[a-z]+-(.*)-(O.|M33)$", "$1") + (name.startsWith("c-") ? ".c" : ".rs");
    try (Stream<Path> files = Files.walk(folder().resolve("../.."), 4)) {
      Path source = files.filter(file -> file.endsWith(pattern)).findFirst().orElseThrow();
      List<String> lines = Files.readAllLines(source);
      return IntStream.range(0, lines.size())
          .filter(index -> lines.get(index).endsWith(text))
          .mapToObj(index -> pattern + ":" + (index + 1))
          .toList();
    }
  }

  /** Runs a file under the usual timing and the slowest. */
  public static ProgramResult resultOf(Path elf) {
    return run(Program.load(elf), BARE, 1, 2).result();
  }

  static Run run(String name, Setup setup, int timings) {
    return run(Program.load(elf(name)), setup, 1, timings);
  }

  static Run run(Program program, Setup setup, long seed, int timings) {
    List<String> lines = new ArrayList<>();
    ProgramRunner runner =
        new ProgramRunner(
            program,
            setup,
            Suppressions.NONE,
            new ProgramRunner.Listener() {
              @Override
              public void printed(String line) {
                lines.add(line);
              }

              @Override
              public void ended(ProgramResult.Test test) {}
            });
    runner.run(program.tests(), seed, OptionalInt.of(timings));
    return new Run(runner.result(seed), lines);
  }

  private static Path folder() {
    return FirmwareBuilds.elf("src/it/programs");
  }
}
