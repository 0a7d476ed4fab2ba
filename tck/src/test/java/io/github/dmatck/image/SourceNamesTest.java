package io.github.dmatck.image;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceNamesTest {
  @ParameterizedTest
  @CsvSource({
    "/home/a/.cargo/src/index/acme-hal-1.2.0/src/dma/ch.rs, acme-hal-1.2.0/src/dma/ch.rs, false",
    "/home/a/dma-tck/src/it/acme/src/main.rs, acme/src/main.rs, false",
    "C:\\work\\acme\\src\\dma.rs, acme/src/dma.rs, false",
    "src/main.rs, src/main.rs, false",
    "/home/a/src/acme/dma.c, acme/dma.c, false",
    "/home/pac/space/src/lib.rs, space/src/lib.rs, false",
    "/rustc/59807616/library/core/src/ptr/mod.rs, core/src/ptr/mod.rs, true",
    "/x/acme-pac-0.6.0/src/generic.rs, acme-pac-0.6.0/src/generic.rs, true",
    "/x/vcell-0.1.3/src/lib.rs, vcell-0.1.3/src/lib.rs, true",
    "/x/cortex-m-0.7.10/src/asm.rs, cortex-m-0.7.10/src/asm.rs, true",
    "/x/tck/src/main/rust/src/host.rs, rust/src/host.rs, true"
  })
  void pathsAreShortenedAndSorted(String path, String shortened, boolean plumbing) {
    assertThat(SourcePaths.shorten(path)).isEqualTo(shortened);
    assertThat(SourcePaths.isPlumbing(path)).isEqualTo(plumbing);
  }

  @ParameterizedTest
  @CsvSource({
    "_ZN4acme3dma5start17h0123456789abcdefE, acme::dma::start",
    "_ZN26_$LT$A$u20$as$u20$b..C$GT$2go17h0123456789abcdefE.llvm.1, <A as b::C>::go",
    "_ZN9short17h0123456789abcdefE, _ZN9short17h0123456789abcdefE",
    "_RNvNtCs1234_4acme3dma5start, acme::dma::start",
    "_RNvB9_5start, _RNvB9_5start",
    "dma_start, dma_start"
  })
  void symbolsAreDemangled(String symbol, String readable) {
    assertThat(Demangler.demangle(symbol)).isEqualTo(readable);
  }

  @ParameterizedTest
  @CsvSource({
    "/sdk/src/rp2_common/hardware_dma/include/hardware/dma.h, true",
    "/sdk/src/rp2_common/hardware_i2c/i2c.c, true",
    "/sdk/src/common/pico_sync/sem.c, true",
    "/extras/src/rp2_common/pico_audio_i2s/audio_i2s.c, false",
    "/home/me/include/hardware/display.h, false"
  })
  void filesOfTheSdkAreKnown(String path, boolean isSdk) {
    assertThat(SourcePaths.isSdk(path)).isEqualTo(isSdk);
    assertThat(SourcePaths.isPlumbing(path)).as("certify judges them as a HAL").isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "/opt/kit/tck/src/main/rust/src/owned.rs, true",
    "/opt/kit/tck/src/main/c/dma_tck/transfer.h, true",
    "/opt/dma-tck-0.1.0/rust/src/owned.rs, true",
    "/opt/dma-tck-0.1.0/c/dma_tck/transfer.h, true",
    "/home/me/hal/rust/src/dma.rs, false"
  })
  void theKitsOwnFilesAreKnownInCheckoutAndArchive(String path, boolean kits) {
    assertThat(SourcePaths.isKits(path)).isEqualTo(kits);
  }
}
