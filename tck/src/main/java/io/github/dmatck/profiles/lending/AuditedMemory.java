package io.github.dmatck.profiles.lending;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.MemoryEvents.Freed;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Memory that the kit hands out, and what it should hold. */
public class AuditedMemory implements Memory {
  public final KitRegion region;
  private final Bench bench;
  private final Sram sram;
  private final Ownership ownership;
  private final byte[] expected;
  private @Nullable Moment freed;

  /** A word that does not hold what it should. */
  public record WrongWord(KitRegion region, int index, int found, int expected) {
    public int address() {
      return region.address() + index * region.wordSize();
    }

    public String name() {
      return region.element(address());
    }

    /** Adds to the timeline that the caller reads it. */
    public Moment read(Judge judge) {
      return judge
          .monitor()
          .noteAccess(() -> "the caller reads " + name(), address(), region.wordSize());
    }

    /** Returns "0x3, not 0x5". */
    public String difference() {
      return Words.hex(found) + ", not " + Words.hex(expected);
    }
  }

  /** Expects zeros, as a clean board has. */
  public AuditedMemory(Bench bench, KitRegion region, Ownership ownership) {
    this.bench = bench;
    this.sram = bench.chip().sram();
    this.region = region;
    this.ownership = ownership;
    expected = new byte[region.bytes()];
  }

  @Override
  public final int address() {
    return region.address();
  }

  @Override
  public final int length() {
    return region.words();
  }

  @Override
  public final int wordSize() {
    return region.wordSize();
  }

  @Override
  public final Ownership ownership() {
    return ownership;
  }

  @Override
  public void free() {
    bench.monitor().observations().countFree();
    Moment before = freed;
    freed = bench.monitor().noteInSubject(() -> "free " + name());
    bench.publish(new Freed(this, freed, before));
  }

  /** Returns when the subject last gave it back to the allocator, if it has. */
  public final @Nullable Moment freed() {
    return freed;
  }

  public final String name() {
    return region.name();
  }

  public final Span span() {
    return new Span(address(), length());
  }

  public final int addressOf(int index) {
    return address() + index * wordSize();
  }

  /** Writes bytes, as their owner would. */
  public final void fill(int at, byte[] bytes) {
    sram.write(at, bytes);
    expect(at, bytes);
  }

  /** Records bytes that the DMA or the subject is to put at an address. */
  public final void expect(int at, byte[] bytes) {
    System.arraycopy(bytes, 0, expected, at - address(), bytes.length);
  }

  public final int expectedWord(int index) {
    return Patterns.word(expected, index, wordSize());
  }

  /** Expects what a part holds now: it was allowed to change, or the damage has been reported. */
  public final void accept(Span part) {
    expect(part.address(), sram.read(part.address(), part.length() * wordSize()));
  }

  /** Returns the first word of a part that does not hold what it should. */
  public final Optional<WrongWord> audit(Span part) {
    int offset = part.address() - address();
    byte[] actual = sram.read(part.address(), part.length() * wordSize());
    int at = Arrays.mismatch(actual, 0, actual.length, expected, offset, offset + actual.length);
    if (at < 0) {
      return Optional.empty();
    }
    int index = (offset + at) / wordSize();
    int found = Patterns.word(actual, at / wordSize(), wordSize());
    return Optional.of(new WrongWord(region, index, found, expectedWord(index)));
  }

  /** Returns the first of so many words that a peripheral did not get, from its word {@code at}. */
  public final Optional<WrongWord> auditSent(int[] sent, int at, int words) {
    // A narrow write fills every byte lane.
    int mask = Lanes.mask(wordSize());
    for (int index = 0; index < Math.min(words, sent.length - at); index++) {
      if ((sent[at + index] & mask) != expectedWord(index)) {
        return Optional.of(
            new WrongWord(region, index, sent[at + index] & mask, expectedWord(index)));
      }
    }
    return Optional.empty();
  }

  /** Returns "3 bytes at 0x20010022". */
  public final String describe(Span part) {
    return Words.amount(part.length(), wordSize()) + " at " + Words.address(part.address());
  }
}
