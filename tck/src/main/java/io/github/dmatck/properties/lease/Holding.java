package io.github.dmatck.properties.lease;

import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Allocation;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Lendable;
import io.github.dmatck.spi.Ownership;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A buffer that the subject holds, what it should contain, and its leases. */
final class Holding extends Allocation {
  /** The lease that it is under, abandoned or not. */
  @Nullable Loan loan;

  /** The last lease that was taken back. */
  @Nullable Loan taken;

  private final Monitor monitor;
  private final Sram sram;
  private final byte[] expected;
  private @Nullable Lendable lendable;

  Holding(Region region, Ownership ownership, Monitor monitor, Sram sram) {
    super(region, ownership);
    this.monitor = monitor;
    this.sram = sram;
    expected = Patterns.noise(region.bytes(), region.index());
    sram.write(region.address(), expected);
  }

  void adoptedAs(Lendable adopted) {
    lendable = adopted;
  }

  Lendable lendable() {
    return Objects.requireNonNull(lendable);
  }

  String name() {
    return region.name();
  }

  int addressOf(int index) {
    return address() + index * wordSize();
  }

  int expectedWord(int index) {
    return Patterns.word(expected, index, wordSize());
  }

  /** Records bytes that the DMA or the buffer's owner puts at an address. */
  void expect(int at, byte[] bytes) {
    System.arraycopy(bytes, 0, expected, at - address(), bytes.length);
  }

  /** Returns the index of the first wrong word from {@code start} up to {@code end}, or -1. */
  int firstWrongWord(int start, int end) {
    int bytes = (end - start) * wordSize();
    int offset = start * wordSize();
    byte[] actual = sram.read(addressOf(start), bytes);
    int at = Arrays.mismatch(actual, 0, bytes, expected, offset, offset + bytes);
    return at < 0 ? -1 : start + at / wordSize();
  }

  /** Expects what memory holds now, so that damage is reported only once. */
  void acceptContents() {
    expect(address(), sram.read(address(), region.bytes()));
  }

  @Override
  public void free() {
    Moment freed = monitor.noteInSubject(() -> "free " + name());
    if (loan != null && loan.phase == Loan.Phase.ABANDONED) {
      monitor.report(
          Blame.on(Rule.LEASE_6),
          "dropping the lease freed " + name(),
          loan.lentSince(),
          freed.shows("it is freed without having been taken back"));
    } else {
      monitor.report(
          Blame.on(Rule.LEASE_5),
          "the subject freed " + name() + ", which take must give back",
          freed.shows("the buffer is lost here"));
    }
  }
}
