package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.report.Versions;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
  /** Each folder must work when it is copied alone, so neither can refer to the other's file. */
  @Test
  void itsLinkerScriptIsThatOfTheRustCrate() {
    assertThat(Gcc.ROOT.resolve("tck/src/main/c/dma-tck.ld"))
        .hasSameTextualContentAs(Gcc.ROOT.resolve("tck/src/main/rust/dma-tck.x"));
  }

  @Test
  void itHasTheVersionOfTheJarsAndTheCrate() {
    assertThat(Gcc.ROOT.resolve("tck/src/main/c/dma_tck.h"))
        .content()
        .contains("#define DMA_TCK_VERSION \"" + Versions.kit() + "\"\n");
    assertThat(Gcc.ROOT.resolve("tck/src/main/rust/Cargo.toml"))
        .content()
        .contains("\nversion = \"" + Versions.kit() + "\"\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-std=c++14", "-std=c++20"})
  @Tag("firmware")
  void servesAnAdapterInCxx(String standard, @TempDir Path folder) throws IOException {
    Path elf =
        Gcc.build(
            folder.resolve("adapter.elf"),
            List.of(standard, "-fno-exceptions", "tck/src/test/c/owning-buffer.cpp"));

    List<RuleResult> results =
        new Certifier(FirmwareSubject.load(elf), new Settings(1, 200))
            .checkAll(Profile.BUFFER.rules(), result -> {});

    assertThat(results)
        .isNotEmpty()
        .allSatisfy(it -> assertThat(it.status()).as("%s", it).isEqualTo(Status.PASS));
  }
}
