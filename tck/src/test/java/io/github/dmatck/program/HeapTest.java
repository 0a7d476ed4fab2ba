package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.result.ProgramResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("firmware")
class HeapTest {
  @ParameterizedTest
  @CsvSource({
    "rust-use1-lto-heap-O3, 64",
    "rust-use1-lto-one-alignment-O3, 64",
    "rust-use1-lto-grown-O0, 256",
    "rust-use1-lto-grown-O3, 256",
    "c-use1-heap-beside-rtos-O2, 64"
  })
  void blockHasItsSize(String name, int bytes) {
    ProgramResult result = Programs.run(name, Programs.BARE, 2).result();

    assertThat(result.findings())
        .singleElement()
        .satisfies(it -> assertThat(it.message()).contains("heap block of " + bytes + " bytes"));
    assertThat(result.toString()).doesNotContain("heap's");
  }

  @Test
  void sizeThatCannotBeKnownIsNotGuessed() {
    ProgramResult result = Programs.run("rust-heap-one-size-O3", Programs.BARE, 2).result();

    assertThat(result.findings()).isEmpty();
    assertThat(result.toString()).contains("heap's");
  }
}
