package io.github.dmatck.firmware;

import static io.github.dmatck.firmware.AdapterBench.request;
import static io.github.dmatck.firmware.TinyAdapter.START;
import static io.github.dmatck.firmware.TinyAdapter.TRANSFER;
import static io.github.dmatck.spi.Ownership.STATIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.firmware.AdapterBench.Buffer;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferSubject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bridge against adapters of a few instructions. */
class TransferBridgeTest {
  private static final int MOVS_R0 = 0x2000;
  private static final int BX_LR = 0x4770;
  private static final int STORES_EDGES = 2;

  @TempDir Path folder;

  @Test
  void driverNeedsOnlyStartAndWait() throws IOException {
    AdapterBench bench = bench(new TinyAdapter());
    TransferSubject driver = bench.boot();
    Buffer from = bench.buffer(STATIC, 1, 1, 2);

    assertThat(driver.declaration().operations()).isEmpty();
    assertThat(driver.declaration().typedWords()).isFalse();
    assertThat(driver.start(request(0, from, bench.buffer(STATIC, 1, 0))).await()).isEmpty();
    assertThat(from.words()).containsExactly(1, 2);
  }

  @Test
  void edgesAreWrongUntilTheFirmwareStoresThem() throws IOException {
    AdapterBench bench = bench(new TinyAdapter().words(TRANSFER + 20, STORES_EDGES));
    TransferSubject driver = bench.boot();
    Buffer from = bench.buffer(STATIC, 1, 1, 2, 3);

    driver.start(request(0, from, bench.buffer(STATIC, 1, 0)));

    assertThat(from.words()).containsExactly(0xFE, 2, 0xFC);
  }

  @Test
  void refusalRestoresTheEdges() throws IOException {
    AdapterBench bench =
        bench(new TinyAdapter().words(TRANSFER + 20, STORES_EDGES).halfwords(START, MOVS_R0 | 1));
    TransferSubject driver = bench.boot();
    Buffer from = bench.buffer(STATIC, 2, 1, 2, 3);

    assertThatThrownBy(() -> driver.start(request(0, from, bench.buffer(STATIC, 2, 0))))
        .isInstanceOf(Refusal.class)
        .satisfies(refusal -> assertThat(refusal.getStackTrace()).isEmpty());
    assertThat(from.words()).containsExactly(1, 2, 3);
  }

  @Test
  void unknownResultIsFault() throws IOException {
    assertFault(new TinyAdapter().halfwords(START, MOVS_R0 | 7), "returned 0x7");
  }

  @Test
  void movedStackPointerIsFault() throws IOException {
    int subSp8 = 0xB082;
    assertFault(new TinyAdapter().halfwords(START, subSp8, BX_LR), "stack pointer moved");
  }

  @ParameterizedTest
  @CsvSource({
    "0x0F000005, text at 0x70000000",
    "0x0F000011, which it never owned",
    "0x0F000015, outside run_scoped",
    "0x0F0000F1, where the kit has nothing"
  })
  void wrongCallBackIsFault(int function, String cause) throws IOException {
    // ldr r0, =0x70000000; ldr r3, =function; blx r3
    TinyAdapter adapter = new TinyAdapter().halfwords(START, 0x4801, 0x4B02, 0x4798);

    assertFault(adapter.words(START + 8, 0x7000_0000, function), cause);
  }

  @Test
  void siteWithoutDebugInformationIsSymbolAndOffset() throws IOException {
    // movs r0, #0; dsb; bx lr
    AdapterBench bench = bench(new TinyAdapter().halfwords(START, MOVS_R0, 0xF3BF, 0x8F4F, BX_LR));
    List<String> sites = new ArrayList<>();
    bench.chip.observe(
        new ChipObserver() {
          @Override
          public void fence(int core) {
            sites.add(bench.installation.site().describe());
          }
        });

    start(bench);

    assertThat(sites).containsExactly("tiny_start+0x2");
  }

  private AdapterBench bench(TinyAdapter adapter) throws IOException {
    return new AdapterBench(adapter.writeIn(folder));
  }

  private void assertFault(TinyAdapter adapter, String cause) throws IOException {
    AdapterBench bench = bench(adapter);

    assertThatThrownBy(() -> start(bench))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            Halt.class, halt -> assertThat(halt.reason()).isEqualTo(Halt.Reason.FAULT));
  }

  private static TransferHandle start(AdapterBench bench) {
    return bench.boot().start(request(0, bench.buffer(STATIC, 1, 1), bench.buffer(STATIC, 1, 0)));
  }
}
