package io.github.dmatck.firmware;

import static io.github.dmatck.firmware.AdapterBench.request;
import static io.github.dmatck.spi.Ownership.OWNED;
import static io.github.dmatck.spi.Ownership.SCOPED;
import static io.github.dmatck.spi.Ownership.STATIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.firmware.AdapterBench.Buffer;
import io.github.dmatck.firmware.AdapterBench.Fifo;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import io.github.dmatck.subject.Panic;
import io.github.dmatck.subject.StaleRead;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The Rust crate and the bridge together, under an adapter that copies with the CPU. */
@Tag("firmware")
class GuestCrateTest {
  private final AdapterBench bench = new AdapterBench(FirmwareBuilds.elf("tck/src/test/rust"));
  private final TransferSubject copier = bench.boot();

  @Test
  void declarationArrives() {
    TransferDeclaration declared = copier.declaration();

    assertThat(declared.ownerships()).containsExactly(Ownership.values());
    assertThat(declared.fences()).isEqualTo(Fences.COMPILER);
    assertThat(declared.unequalLengths()).isEqualTo(UnequalLengths.ONE_COUNT);
    assertThat(declared.operations()).containsExactly(Operation.ABORT, Operation.CLOSE);
    assertThat(declared.typedWords()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"OWNED", "STATIC", "BORROWED"})
  void waitGivesBuffersBackAndCloseFreesOnlyOwnedOnes(Ownership ownership) {
    Buffer from = bench.buffer(ownership, 2, 0x1234, 2, 0xFEDC);
    Buffer to = bench.buffer(ownership, 2, 0, 0, 0);

    assertThat(copier.start(request(0, from, to)).await()).containsExactly(from.span(), to.span());
    assertThat(to.words()).containsExactly(0x1234, 2, 0xFEDC);
    assertThat(from.frees + to.frees).isZero();

    copier.start(request(0, from, to)).close();
    assertThat(new int[] {from.frees, to.frees}).containsOnly(ownership == OWNED ? 1 : 0);
  }

  @Test
  void forgottenTransferIsNeverDroppedWhileOthersComeAndGo() {
    Buffer forgotten = bench.buffer(OWNED, 1, 0);
    copier.start(request(0, bench.buffer(OWNED, 1, 1), forgotten)).onForget();

    for (int i = 0; i < 20; i++) {
      copier.start(request(1, bench.buffer(OWNED, 1), bench.buffer(OWNED, 1))).close();
    }

    assertThat(forgotten.frees).isZero();
  }

  @Test
  void callersCodeMayCallInAgain() {
    Buffer inner = bench.buffer(SCOPED, 4, 0);
    Buffer outer = bench.buffer(SCOPED, 1, 0, 0);

    copier.runScoped(
        request(0, bench.buffer(SCOPED, 1, 1, 2), outer),
        () -> {
          copier.runScoped(request(1, bench.buffer(SCOPED, 4, -3), inner), () -> {});
          assertThat(outer.words()).containsExactly(0, 0);
        });

    assertThat(inner.words()).containsExactly(-3);
    assertThat(outer.words()).containsExactly(1, 2);
    assertThat(bench.chip.stack().pointer()).isEqualTo(MemoryPlan.USUAL.stackTop());
  }

  @Test
  void callersExceptionArrivesOnceTheCallHasEnded() {
    Buffer to = bench.buffer(SCOPED, 1, 0);
    RuntimeException failure = new IllegalStateException();
    Runnable failing =
        () -> {
          throw failure;
        };

    assertThatThrownBy(() -> copier.runScoped(request(0, bench.buffer(SCOPED, 1, 7), to), failing))
        .isSameAs(failure);
    assertThat(to.words()).containsExactly(7);
  }

  @Test
  void refusalLeavesTheSourceAsItWas() {
    Buffer from = bench.buffer(STATIC, 1, 1, 2, 3);

    assertThatThrownBy(() -> copier.start(request(0, from, new Fifo(0x5020_0010, 0))))
        .isInstanceOf(Refusal.class)
        .hasMessage("only memory");
    assertThat(from.words()).containsExactly(1, 2, 3);
  }

  @Test
  void panicIsFormattedCheaplyAndEndsTheScenario() {
    TransferRequest bad = request(11, bench.buffer(STATIC, 1, 1), bench.buffer(STATIC, 1, 0));

    assertThatThrownBy(() -> copier.start(bad))
        .isInstanceOf(Panic.class)
        .hasMessageMatching(
            "index out of bounds: the len is 4 but the index is 11 \\(src/main.rs:\\d+\\)");
    assertThat(bench.chip.clock().now()).isLessThan(3000);
    assertThatThrownBy(() -> copier.start(request(0, bad.source(), bad.destination())))
        .isInstanceOf(Panic.class);
  }

  @Test
  void declaredButMissingMethodIsNoRefusal() {
    TransferHandle handle =
        copier.start(request(0, bench.buffer(OWNED, 1), bench.buffer(OWNED, 1)));

    assertThatThrownBy(handle::abort).isInstanceOf(Halt.class).hasMessageContaining("lacks abort");
  }

  @ParameterizedTest
  @EnumSource(Ownership.class)
  void wordThatChangesAfterTheCallerLoadedItIsStale(Ownership ownership) {
    Buffer to = bench.buffer(ownership, 4, 0, 0);
    TransferRequest request = request(0, bench.buffer(ownership, 4, 1, 2), to);
    bench.chip.sram().watch(to.address(), 8);
    bench.chip.observe(
        new ChipObserver() {
          @Override
          public void cpuLoad(int core, int address, int size, int value) {
            if (address == to.address() + 4) {
              bench.chip.sram().poke(address, 4, 0x99);
            }
          }
        });

    assertThatThrownBy(
            () -> {
              if (ownership == SCOPED) {
                copier.runScoped(request, () -> {});
              } else {
                copier.start(request).await();
              }
            })
        .isInstanceOf(StaleRead.class)
        .hasMessage("the caller read 0x2 from the destination at 0x20010004, which holds 0x99");
  }
}
