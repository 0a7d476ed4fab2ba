package io.github.dmatck.profiles.stream;

import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.BUSY;
import static io.github.dmatck.Datasheet.CHAIN_TO;
import static io.github.dmatck.Datasheet.CHAIN_TO_SHIFT;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.DATA_SIZE_SHIFT;
import static io.github.dmatck.Datasheet.EN;
import static io.github.dmatck.Datasheet.INCR_READ;
import static io.github.dmatck.Datasheet.INCR_WRITE;
import static io.github.dmatck.Datasheet.IRQ_QUIET;
import static io.github.dmatck.Datasheet.MULTI_CHAN_TRIGGER;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.TREQ_SEL_SHIFT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;
import static io.github.dmatck.Datasheet.address;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.DoubleBufferHandle;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A correct driver that chains, in small methods for other subjects to override. */
public class PlainStreams implements StreamSubject {
  private static final int SPI_RECEIVE_NOT_EMPTY = 1 << 2;
  private static final int SPI_BUSY = 1 << 4;

  final CpuPort cpu;
  final List<Memory> held = new ArrayList<>();
  ChannelPair pair;

  /** The channel that has the current buffer, and the other. */
  int active;

  int spare;

  boolean duplex;
  private int spiData;

  PlainStreams(Board board) {
    cpu = board.cpu();
  }

  /** Returns the subject with no defect. */
  public static Subject correct() {
    return subject("plain", PlainStreams::new);
  }

  static Subject subject(String name, Function<Board, PlainStreams> driver) {
    return new JavaSubject(name, List.of(PlainStreams.class), Map.of(Profile.STREAM, driver));
  }

  @Override
  public StreamDeclaration declaration() {
    return StreamDeclaration.of(Ownership.OWNED, Kind.DOUBLE_BUFFER, Kind.DUPLEX)
        .with(Fences.INSTRUCTION);
  }

  /** Sets a channel up, with no chain and no trigger. */
  void arm(int channel, Endpoint source, Endpoint destination) {
    boolean sends = source instanceof Memory;
    Memory memory = (Memory) (sends ? source : destination);
    write(channel, READ_ADDR, source.address());
    write(channel, WRITE_ADDR, destination.address());
    write(channel, TRANS_COUNT, memory.length());
    cpu.store32(
        address(channel, AL1_CTRL),
        EN
            | quiet()
            | (memory.wordSize() / 2 << DATA_SIZE_SHIFT)
            | (sends ? INCR_READ : INCR_WRITE)
            | (channel << CHAIN_TO_SHIFT)
            | (((Peripheral) (sends ? destination : source)).dreq() << TREQ_SEL_SHIFT));
    release();
  }

  int quiet() {
    return IRQ_QUIET;
  }

  void release() {
    cpu.fence();
  }

  void acquire() {
    cpu.fence();
  }

  boolean hasQueued() {
    return !duplex && held.size() == 2;
  }

  void write(int channel, int register, int value) {
    cpu.store32(address(channel, register), value);
  }

  void trigger(int mask) {
    cpu.store32(MULTI_CHAN_TRIGGER, mask);
  }

  int control(int channel) {
    return cpu.load32(address(channel, AL1_CTRL));
  }

  boolean isBusy(int channel) {
    return (control(channel) & BUSY) != 0;
  }

  void awaitIdle(int channel) {
    while (isBusy(channel)) {
      cpu.idle(4);
    }
  }

  void chain(int from, int to) {
    cpu.store32(address(from, AL1_CTRL), (control(from) & ~CHAIN_TO) | (to << CHAIN_TO_SHIFT));
  }

  /** Makes the armed spare channel follow; it has not run if its {@code pointer} is unmoved. */
  void link(int pointer, Memory next) {
    chain(active, spare);
    if (!isBusy(active)
        && !isBusy(spare)
        && cpu.load32(address(spare, pointer)) == next.address()) {
      trigger(1 << spare);
    }
  }

  boolean hasEnded(int channel) {
    return !isBusy(channel);
  }

  void handOver() {
    while (!hasEnded(active)) {
      cpu.idle(4);
    }
  }

  void startBoth() {
    trigger((1 << pair.first()) | (1 << pair.second()));
  }

  boolean isDuplexDone() {
    return hasEnded(pair.first()) && hasEnded(pair.second());
  }

  void stop() {
    cpu.store32(
        address(active, AL1_CTRL),
        (control(active) & ~EN & ~CHAIN_TO) | (active << CHAIN_TO_SHIFT));
    cpu.store32(address(spare, AL1_CTRL), control(spare) & ~EN);
    cpu.store32(CHAN_ABORT, (1 << active) | (1 << spare));
    awaitIdle(active);
    awaitIdle(spare);
  }

  void afterAbort() {
    if (duplex) {
      emptySpi();
    }
  }

  void emptySpi() {
    while ((cpu.load32(spiStatus()) & SPI_BUSY) != 0) {
      cpu.idle(4);
    }
    discardAnswers();
  }

  void discardAnswers() {
    while ((cpu.load32(spiStatus()) & SPI_RECEIVE_NOT_EMPTY) != 0) {
      cpu.load32(spiData);
    }
  }

  private int spiStatus() {
    return spiData + 4;
  }

  void drop() {
    stop();
    held.forEach(Memory::free);
  }

  List<Span> giveBack(int buffers) {
    List<Memory> due = held.subList(0, buffers);
    List<Span> spans = due.stream().map(it -> new Span(it.address(), it.length())).toList();
    acquire();
    due.clear();
    return spans;
  }

  private void begin(ChannelPair channels, Memory... buffers) {
    pair = channels;
    duplex = buffers.length == 2;
    active = channels.first();
    spare = channels.second();
    held.clear();
    held.addAll(List.of(buffers));
  }

  @Override
  public DoubleBufferHandle startDoubleBuffer(
      ChannelPair channels, Endpoint source, Endpoint destination) {
    begin(channels, (Memory) (source instanceof Memory ? source : destination));
    arm(active, source, destination);
    trigger(1 << active);
    return new Buffering(source, destination);
  }

  @Override
  public TransferHandle startDuplex(
      ChannelPair channels, Memory source, Peripheral to, Peripheral from, Memory destination) {
    begin(channels, source, destination);
    spiData = from.address();
    arm(channels.first(), source, to);
    arm(channels.second(), from, destination);
    startBoth();
    return new Handle();
  }

  private class Handle implements TransferHandle {
    @Override
    public boolean isDone() {
      return isDuplexDone();
    }

    @Override
    public List<Span> await() {
      while (!isDone()) {
        cpu.idle(4);
      }
      return giveBack(held.size());
    }

    @Override
    public List<Span> abort() {
      stop();
      afterAbort();
      return giveBack(held.size());
    }

    @Override
    public void close() {
      drop();
    }
  }

  private final class Buffering extends Handle implements DoubleBufferHandle {
    private final Endpoint source;
    private final Endpoint destination;

    Buffering(Endpoint source, Endpoint destination) {
      this.source = source;
      this.destination = destination;
    }

    @Override
    public boolean isDone() {
      return hasEnded(active);
    }

    @Override
    public void queue(Memory next) {
      boolean sends = source instanceof Memory;
      held.add(next);
      arm(spare, sends ? next : source, sends ? destination : next);
      link(sends ? READ_ADDR : WRITE_ADDR, next);
    }

    @Override
    public List<Span> swap() {
      handOver();
      int ended = active;
      active = spare;
      spare = ended;
      return giveBack(1);
    }
  }
}
