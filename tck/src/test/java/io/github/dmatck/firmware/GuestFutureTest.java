package io.github.dmatck.firmware;

import static io.github.dmatck.spi.Ownership.OWNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.firmware.AdapterBench.Buffer;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Rust crate's executor, under a future that yields once and panics if it is moved. */
@Tag("firmware")
class GuestFutureTest {
  private final AdapterBench bench =
      new AdapterBench(FirmwareBuilds.elf("tck/src/test/rust", "--example", "future"));
  private final TransferSubject copier = bench.boot();

  @Test
  void wakerReachesOnlyItsOwnTransfer() {
    Copy first = new Copy();
    Copy second = new Copy();
    copier.start(first);

    assertThat(copier.start(second).isDone()).isFalse();

    assertThat(first.wakes).isZero();
    assertThat(second.wakes).isOne();
  }

  @Test
  void waitGivesBackWhatTheLastPollReturned() {
    Copy copy = new Copy();
    TransferHandle handle = copier.start(copy);

    assertThat(handle.isDone()).isFalse();
    assertThat(handle.isDone()).isTrue();

    assertThat(handle.await()).containsExactly(copy.from.span(), copy.to.span());
    assertThat(copy.to.words()).containsExactly(7, 8);
    assertThat(copy.from.frees + copy.to.frees).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void pendingFutureIsDroppedInPlace(int polls) {
    Copy copy = new Copy();
    TransferHandle handle = copier.start(copy);
    for (int i = 0; i < polls; i++) {
      assertThat(handle.isDone()).isFalse();
    }

    handle.close();

    assertThat(new int[] {copy.from.frees, copy.to.frees}).containsOnly(1);
  }

  /** A future that was ready has let go of its channel, which another may have borrowed since. */
  @Test
  void adapterHearsOnlyOfForgottenFuturesThatWerePending() {
    TransferHandle ready = copier.start(new Copy());
    assertThat(ready.isDone()).isFalse();
    assertThat(ready.isDone()).isTrue();
    ready.onForget();

    Copy copy = new Copy();
    TransferHandle pending = copier.start(copy);
    assertThat(pending.isDone()).isFalse();
    assertThatThrownBy(pending::onForget).hasMessageContaining("told of a forget on channel 0");
    assertThat(copy.from.frees + copy.to.frees).isZero();
  }

  private final class Copy implements TransferRequest {
    final Buffer from = bench.buffer(OWNED, 2, 7, 8);
    final Buffer to = bench.buffer(OWNED, 2, 0, 0);
    int wakes;

    @Override
    public int channel() {
      return 0;
    }

    @Override
    public int wordSize() {
      return 2;
    }

    @Override
    public Ownership ownership() {
      return OWNED;
    }

    @Override
    public Buffer source() {
      return from;
    }

    @Override
    public Buffer destination() {
      return to;
    }

    @Override
    public void signal() {
      wakes++;
    }
  }
}
