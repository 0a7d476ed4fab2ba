package io.github.dmatck.image.dwarf;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Seeds;
import io.github.dmatck.Tool;
import io.github.dmatck.image.Named;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.program.Programs;
import io.github.dmatck.result.ProgramResult;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the debug information holds, each question gets an answer or leaves a note. */
@Tag("firmware")
class DebugInfoFuzzTest {
  private static final int ROUNDS = 700;
  private static final int[] EDGES = {0, 1, 0x7F, 0x80, 0xFF};
  private static final List<String> SECTIONS =
      List.of(
          "info",
          "abbrev",
          "line",
          "frame",
          "loc",
          "loclists",
          "ranges",
          "rnglists",
          "addr",
          "str_offsets");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gcc -O2 -gdwarf-5", "clang -O2 -gdwarf-5", "clang -O2 -gdwarf-4"})
  void damageIsNoted(String compiler) throws IOException, ElfException {
    byte[] sound = Files.readAllBytes(Programs.build(folder, compiler, "idiom-spanned-fields"));
    Set<String> problems = new HashSet<>();
    for (int seed : Seeds.due()) {
      Random random = new Random(seed);
      for (int round = 0; round < ROUNDS; round++) {
        ElfFile elf = ElfFile.parse(sound.clone());
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
          ByteBuffer section = section(elf, SECTIONS.get(random.nextInt(SECTIONS.size())));
          if (section.hasRemaining()) {
            // The program's own unit comes first.
            int at = random.nextInt(1 + random.nextInt(section.capacity()));
            section.put(
                at,
                (byte)
                    (random.nextBoolean()
                        ? random.nextInt()
                        : EDGES[random.nextInt(EDGES.length)]));
          }
        }
        problems.add(askEverything(elf));
      }
    }

    assertThat(problems).hasSizeGreaterThan(4).contains("");
  }

  @Test
  void damageLeavesTheOtherChecksOnAndIsInTheVerdict() throws IOException, ElfException {
    Path file = Programs.build(folder, "gcc -O2 -g", "use1-static");
    byte[] bytes = Files.readAllBytes(file);
    section(ElfFile.parse(bytes), "info").put(4, (byte) 9);

    ProgramResult result = Programs.resultOf(Files.write(file, bytes));

    assertThat(result.errors()).isOne();
    assertThat(result.unchecked()).contains("fields and locals");
    assertThat(result.notes()).anyMatch(note -> note.contains("is not of DWARF 2 to 5"));
  }

  @Test
  void unitOfSixtyMillionEntriesIsGivenUp() throws IOException, ElfException {
    Path file = Programs.build(folder, "gcc -O2 -g", "use1-field");
    byte[] unit = new byte[60 << 20];
    Arrays.fill(unit, (byte) 1);
    ByteBuffer.wrap(unit)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(unit.length - 4)
        .putShort((short) 4)
        .putInt(0);
    Tool.run(
        "arm-none-eabi-objcopy",
        "--update-section=.debug_info=" + Files.write(folder.resolve("info"), unit),
        "--update-section=.debug_abbrev="
            + Files.write(folder.resolve("abbrev"), new byte[] {1, 0x34, 0, 0, 0, 0}),
        file);

    assertThat(askEverything(ElfFile.parse(Files.readAllBytes(file)))).contains("too large");
  }

  private static ByteBuffer section(ElfFile elf, String name) throws ElfException {
    return elf.section(".debug_" + name, size -> {});
  }

  private static String askEverything(ElfFile elf) {
    Symbols symbols = new Symbols(elf);
    DebugInfo debug = symbols.debug();
    for (Symbol symbol : elf.symbols()) {
      for (int at = symbol.address(); at < symbol.address() + symbol.size(); at += 22) {
        List<Named> variables = new ArrayList<>();
        for (Variable local : debug.localsAt(at)) {
          debug.isInScope(local, at + 2);
          variables.add(new Named(local.name(), at, local.layout()));
        }
        variables.add(symbols.variableAt(at));
        for (Named variable : variables) {
          if (variable != null) {
            variable.fieldAt(at, true);
            variable.nameOf(at);
            variable.nameOf(variable.end());
          }
        }
        for (SourceLine line : debug.linesAt(at)) {
          debug.parameterTypes(at, line.function());
        }
        debug.frameRuleAt(at);
        debug.hasTypesAt(at);
      }
    }
    return debug.problem();
  }
}
