package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DerivedCodeTest {
  @Test
  void reachesFromTheAttributeToTheEndOfTheType(@TempDir Path folder) throws IOException {
    String source =
        """
        #[derive(Debug)]
        struct A([u8; 4]);
        // #[derive(Debug)]
        fn derive() {}
          #[derive(
            Clone,
          )]
        struct B {
            // Ends in }.
            field: u8,
        }
        fn between() {}
        #[cfg_attr(feature = "log", derive(Format))]
        enum C { D { e: u8 } }
        fn after() {}
        """;
    String file = Files.writeString(folder.resolve("lib.rs"), source).toString();
    DerivedCode derived = new DerivedCode();

    assertThat(IntStream.rangeClosed(1, 15).filter(line -> derived.holds(at(file, line, "f"))))
        .containsExactly(1, 2, 5, 6, 7, 8, 9, 10, 11, 13, 14);
  }

  @Test
  void isToldByItsNameWithoutTheSource() {
    DerivedCode derived = new DerivedCode();

    assertThat(derived.holds(at("gone.rs", 1, "<hal::A as core::fmt::Debug>::fmt"))).isTrue();
    assertThat(derived.holds(at("gone.rs", 1, "hal::A::take"))).isFalse();
  }

  private static Change at(String file, int line, String function) {
    return new Change(file, line, function, "changed", Map.of());
  }
}
