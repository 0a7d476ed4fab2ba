package io.github.dmatck.profiles.stream;

import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.BUSY;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.DATA_SIZE_SHIFT;
import static io.github.dmatck.Datasheet.EN;
import static io.github.dmatck.Datasheet.INCR_READ;
import static io.github.dmatck.Datasheet.INCR_WRITE;
import static io.github.dmatck.Datasheet.INTE0;
import static io.github.dmatck.Datasheet.INTS0;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.TREQ_SEL_SHIFT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;
import static io.github.dmatck.Datasheet.address;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.SampleHandle;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.StreamDeclaration.SampleFeature;
import io.github.dmatck.spi.StreamSubject;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A correct audio driver: four blocks of its own, and one channel that its handler restarts. */
class PlainSamples implements StreamSubject, SampleHandle {
  static final int BLOCK = 16;

  final CpuPort cpu;
  final Deque<Integer> empty = new ArrayDeque<>();
  final Deque<Integer> filled = new ArrayDeque<>();
  final int silence;
  int playing;
  boolean lost;
  boolean sends;
  private Peripheral fifo;
  private int offset;

  PlainSamples(Board board) {
    cpu = board.cpu();
    silence = board.allocateStatic(4 * BLOCK);
    playing = silence;
    while (empty.size() < 4) {
      empty.add(board.allocateStatic(4 * BLOCK));
    }
    board.setInterruptHandler(
        11,
        () -> {
          cpu.store32(INTS0, 1);
          rotate();
          restart();
        });
    cpu.store32(0xE000_E100, 1 << 11);
  }

  static Subject subject(String name, Function<Board, PlainSamples> driver) {
    return new JavaSubject(name, List.of(PlainSamples.class), Map.of(Profile.STREAM, driver));
  }

  @Override
  public StreamDeclaration declaration() {
    return StreamDeclaration.of(Ownership.BORROWED, Kind.SAMPLES)
        .withWordSizes(4)
        .inBlocksOf(BLOCK)
        .offering(SampleFeature.FLUSH)
        .offering(SampleFeature.LOSS_REPORTS);
  }

  @Override
  public SampleHandle startSamples(Peripheral fifo, boolean sends, int wordSize) {
    this.fifo = fifo;
    this.sends = sends;
    playing = sends ? silence : empty.remove();
    cpu.store32(INTE0, 1);
    restart();
    return this;
  }

  void rotate() {
    Deque<Integer> next = sends ? filled : empty;
    lost |= next.isEmpty();
    if (sends && playing != silence) {
      empty.add(playing);
    }
    if (!sends && !next.isEmpty()) {
      filled.add(playing);
    }
    playing = !next.isEmpty() ? next.remove() : sends ? silence : playing;
  }

  void restart() {
    cpu.store32(address(0, READ_ADDR), sends ? playing : fifo.address());
    cpu.store32(address(0, WRITE_ADDR), sends ? fifo.address() : playing);
    cpu.store32(address(0, TRANS_COUNT), BLOCK);
    cpu.store32(
        address(0, CTRL_TRIG),
        EN
            | 2 << DATA_SIZE_SHIFT
            | (sends ? INCR_READ : INCR_WRITE)
            | fifo.dreq() << TREQ_SEL_SHIFT);
  }

  @Override
  public int copy(Memory words) {
    Deque<Integer> mine = sends ? empty : filled;
    for (int index = 0; index < words.length(); index++) {
      while (mine.isEmpty()) {
        cpu.idle(200);
      }
      int own = mine.element() + 4 * offset;
      int theirs = words.address() + 4 * index;
      cpu.store32(sends ? own : theirs, cpu.load32(sends ? theirs : own));
      offset = (offset + 1) % BLOCK;
      if (offset == 0) {
        (sends ? filled : empty).add(mine.remove());
      }
    }
    return words.length();
  }

  @Override
  public void flush() {
    while (!filled.isEmpty() || playing != silence) {
      cpu.idle(200);
    }
  }

  @Override
  public boolean hasLost() {
    boolean was = lost;
    lost = false;
    return was;
  }

  @Override
  public void stop() {
    cpu.store32(INTE0, 0);
    cpu.store32(CHAN_ABORT, 1);
    while ((cpu.load32(address(0, AL1_CTRL)) & BUSY) != 0) {
      cpu.idle(1);
    }
  }
}
