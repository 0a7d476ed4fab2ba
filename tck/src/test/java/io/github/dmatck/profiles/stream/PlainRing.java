package io.github.dmatck.profiles.stream;

import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.BUSY;
import static io.github.dmatck.Datasheet.CHAIN_TO_SHIFT;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.EN;
import static io.github.dmatck.Datasheet.INCR_WRITE;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.TREQ_SEL_SHIFT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;
import static io.github.dmatck.Datasheet.address;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.RingHandle;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A correct ring on one channel, with fence instructions. */
class PlainRing implements StreamSubject, RingHandle {
  final CpuPort cpu;
  private Memory ring;
  private int channel;
  private int taken;

  PlainRing(Board board) {
    cpu = board.cpu();
  }

  static Subject subject(String name, Function<Board, PlainRing> driver) {
    return new JavaSubject(name, List.of(PlainRing.class), Map.of(Profile.STREAM, driver));
  }

  @Override
  public StreamDeclaration declaration() {
    return StreamDeclaration.of(Ownership.BORROWED, Kind.RING)
        .withWordSizes(1)
        .with(Fences.INSTRUCTION);
  }

  @Override
  public RingHandle startRing(ChannelPair channels, Peripheral source, Memory ring) {
    if (ring.address() % ring.length() != 0) {
      throw new IllegalArgumentException("misaligned");
    }
    channel = channels.first();
    this.ring = ring;
    taken = 0;
    release();
    cpu.store32(address(channel, READ_ADDR), source.address());
    cpu.store32(address(channel, WRITE_ADDR), ring.address());
    cpu.store32(address(channel, TRANS_COUNT), -1);
    int wraps = Integer.numberOfTrailingZeros(ring.length()) << 6 | 1 << 10;
    cpu.store32(
        address(channel, CTRL_TRIG),
        EN | INCR_WRITE | wraps | channel << CHAIN_TO_SHIFT | source.dreq() << TREQ_SEL_SHIFT);
    return this;
  }

  void release() {
    cpu.fence();
  }

  void acquire() {
    cpu.fence();
  }

  @Override
  public int read(Memory into) {
    int count = Math.min(into.length(), waiting());
    acquire();
    for (int index = 0; index < count; index++) {
      cpu.store8(
          into.address() + index, cpu.load8(ring.address() + (taken + index) % ring.length()));
    }
    if (waiting() > ring.length() / 2) {
      return OVERRUN;
    }
    taken += count;
    return count;
  }

  private int waiting() {
    return ~cpu.load32(address(channel, TRANS_COUNT)) - taken;
  }

  @Override
  public void stop() {
    cpu.store32(CHAN_ABORT, 1 << channel);
    while ((cpu.load32(address(channel, AL1_CTRL)) & BUSY) != 0) {
      cpu.idle(1);
    }
    cpu.fence();
  }
}
