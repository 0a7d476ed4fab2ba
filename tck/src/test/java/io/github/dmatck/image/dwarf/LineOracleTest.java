package io.github.dmatck.image.dwarf;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Tool;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.program.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds lines and inline stacks to those of LLVM's addr2line. */
@Tag("oracle")
class LineOracleTest {
  private static final int MOST_OF_A_PROGRAM = 6000;

  @TempDir Path folder;

  @Test
  void agreesOnTenThousandAddresses() throws IOException, ElfException {
    int compared = 0;
    for (String compiler :
        List.of(
            "gcc -O2 -gdwarf-4",
            "gcc -Os -gdwarf-5",
            "clang -O2 -gdwarf-4",
            "clang -O2 -gdwarf-5")) {
      compared += compare(Programs.build(folder, compiler, "idiom-heap"));
    }
    compared += compare(Programs.build(folder, "gcc -O2 -g", "tck/src/test/c/shapes.cpp"));
    compared += compare(Programs.elf("rust-idiom-usb-line-O3"));
    compared += compare(Programs.elf("rust-use5-dropped-box-O0"));
    for (String other : System.getProperty("dmatck.oracle.files", "").split(",")) {
      compared += other.isEmpty() ? 0 : compare(Path.of(other));
    }

    assertThat(compared).isGreaterThan(10_000);
  }

  /** Returns how many of the addresses had a line. */
  private static int compare(Path file) throws IOException, ElfException {
    ElfFile elf = ElfFile.parse(Files.readAllBytes(file));
    int[] all =
        elf.symbols().stream()
            .filter(symbol -> symbol.kind() == Symbol.Kind.FUNCTION)
            .flatMapToInt(it -> IntStream.range(0, it.size() / 2).map(i -> it.address() + 2 * i))
            .toArray();
    int step = 1 + all.length / MOST_OF_A_PROGRAM;
    int[] addresses = IntStream.range(0, all.length / step).map(i -> all[i * step]).toArray();
    List<String> command = new ArrayList<>(List.of("llvm-addr2line", "-ai", "-e", file.toString()));
    IntStream.of(addresses).forEach(address -> command.add(Integer.toHexString(address)));
    String[] answers = Tool.run(command).split("(?m)^0x\\p{XDigit}+\n");
    DebugInfo debug = new DebugInfo(elf);
    int known = 0;
    for (int i = 0; i < addresses.length; i++) {
      // Without debug information it goes by the symbol of the file, and gives line 0.
      List<String> expected =
          answers[i + 1]
              .lines()
              .map(line -> line.replaceFirst(" \\(.*", ""))
              .filter(line -> !line.matches("[^/]*:0"))
              .toList();
      assertThat(debug.linesAt(addresses[i]))
          .map(line -> line.file() + ":" + line.number())
          .as("%s at %x", file.getFileName(), addresses[i])
          .isEqualTo(expected);
      known += expected.isEmpty() ? 0 : 1;
    }
    assertThat(debug.problem()).isEmpty();
    return known;
  }
}
