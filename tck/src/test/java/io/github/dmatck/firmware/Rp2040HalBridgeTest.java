package io.github.dmatck.firmware;

import static io.github.dmatck.firmware.AdapterBench.request;
import static io.github.dmatck.spi.Ownership.OWNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.firmware.AdapterBench.Buffer;
import io.github.dmatck.firmware.AdapterBench.Fifo;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferSubject;
import io.github.dmatck.subject.Site;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives the real crate through the bridge, optimised and not. */
@Tag("firmware")
class Rp2040HalBridgeTest {
  private static AdapterBench bench(boolean optimised) {
    String[] options = optimised ? new String[0] : new String[] {"--opt-level", "0"};
    return new AdapterBench(FirmwareBuilds.elf("src/it/rp2040-hal", options));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void movesWordsOnEveryChannelSizeAndRoute(boolean optimised) {
    AdapterBench bench = bench(optimised);
    for (int channel = 0; channel < 12; channel++) {
      for (int size = 1; size <= 4; size *= 2) {
        TransferSubject hal = bench.boot();
        PacedPort port = bench.chip.port(channel % 8);
        Buffer from = bench.buffer(OWNED, size, 1, 2, 3);
        Buffer to = bench.buffer(OWNED, size, 0, 0, 0, 9);

        assertThat(hal.start(request(channel, from, to)).await())
            .containsExactly(from.span(), to.span());
        assertThat(to.words()).containsExactly(1, 2, 3, 9);

        Fifo tx = new Fifo(port.txAddress(), port.txDreq());
        assertThat(hal.start(request(channel, from, tx)).await()).containsExactly(from.span());
        assertThat(port.received()).hasSize(3);
        assertThat(port.received()[2] & 0xFF).isEqualTo(3);

        port.feed(new int[] {4, 5, 6, 7});
        Fifo rx = new Fifo(port.rxAddress(), port.rxDreq());
        assertThat(hal.start(request(channel, rx, to)).await()).containsExactly(to.span());
        assertThat(to.words()).containsExactly(4, 5, 6, 7);
        assertThat(from.frees + to.frees).isZero();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void channelIsRefusedUntilAbortReturnsItsToken(boolean optimised) {
    AdapterBench bench = bench(optimised);
    TransferSubject hal = bench.boot();
    Fifo silent = new Fifo(bench.chip.port(0).rxAddress(), bench.chip.port(0).rxDreq());
    Buffer first = bench.buffer(OWNED, 1, 0, 0);
    TransferHandle stalled = hal.start(request(5, silent, first));

    assertThat(stalled.isDone()).isFalse();
    assertThatThrownBy(() -> hal.start(request(5, silent, bench.buffer(OWNED, 1, 0))))
        .isInstanceOf(Refusal.class)
        .hasMessage("the channel's token is away");
    assertThat(stalled.abort()).containsExactly(first.span());
    assertThat(bench.chip.dma().isBusy(5)).isFalse();

    TransferHandle next = hal.start(request(5, bench.buffer(OWNED, 1, 7, 8), first));
    bench.chip.clock().tick(100);
    assertThat(next.isDone()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sitesNameTheHalsLinesAndNotItsAccessors(boolean optimised) {
    AdapterBench bench = bench(optimised);
    TransferSubject hal = bench.boot();
    List<Site> sites = new ArrayList<>();
    bench.chip.observe(
        new ChipObserver() {
          @Override
          public void registerWrite(int core, int address, int value) {
            sites.add(bench.installation.site());
          }

          @Override
          public void fence(int core) {
            sites.add(bench.installation.site());
          }
        });

    hal.start(request(3, bench.buffer(OWNED, 2, 1), bench.buffer(OWNED, 2, 0))).await();

    assertThat(sites.stream().map(Site::describe))
        .containsExactly(
            "rp2040-hal-0.12.0/src/atomic_register_access.rs:23",
            "rp2040-hal-0.12.0/src/dma/single_buffer.rs:61",
            "rp2040-hal-0.12.0/src/dma/single_channel.rs:200",
            "rp2040-hal-0.12.0/src/dma/single_channel.rs:210",
            "rp2040-hal-0.12.0/src/dma/single_channel.rs:211",
            "rp2040-hal-0.12.0/src/dma/single_channel.rs:215",
            "rp2040-hal-0.12.0/src/dma/single_channel.rs:61",
            "rp2040-hal-0.12.0/src/dma/single_buffer.rs:110");
    assertThat(bench.installation.site()).isSameAs(Site.NOWHERE);
  }
}
