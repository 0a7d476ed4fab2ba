package io.github.dmatck.program.duties;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.hardware.sim.Space;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds back the races on each buffer until it is known how that is sent again. Drawing into the
 * one buffer that is replayed is ordinary. A race is an error where buffers take turns, or where
 * the code that restarts a buffer goes on to touch it.
 */
final class Laps extends RunState {
  /** Enough for a buffer for each line of two screens. */
  private static final int MOST_BUFFERS = 2048;

  private static final int MOST_HELD = 32;

  /** More buffers than this may be the lines of one picture. */
  private static final int MOST_TURNS = 3;

  private final Map<Integer, Buffer> buffers = new LinkedHashMap<>();
  private final Map<Integer, Stream> streams = new HashMap<>();

  /** The passes that go to or come from one place, one after the other. */
  private static final class Stream {
    @Nullable Lap last;

    /** How often it has changed buffers. */
    long turns;

    // How often the CPU touched the last buffer in flight, and for how many passes that has held.
    long touches;
    long equalPasses;
    long mostEqualPasses;
  }

  /** The passes over a buffer from one start outside a handler to the next. */
  private static final class Spell {
    boolean isRestarted;

    /** Whether one began with no help from the CPU. */
    boolean isReplayed;
  }

  /** What has been seen of the passes that begin at one address. */
  private static final class Buffer {
    Spell spell = new Spell();
    long began = -1;
    long bytes;

    /** Whether the program reads how far the DMA is, and keeps behind it, as in a ring. */
    boolean isFollowed;

    // Its stream, that stream's count of turns at its last pass, how many buffers there were from
    // one of its passes to the next, and the last of those.
    @Nullable Stream stream;
    long turn;
    long round;
    @Nullable Buffer neighbour;

    /** The worst for each place at which the CPU raced. */
    final Map<Integer, Race> held = new LinkedHashMap<>();

    /** The pieces of one picture are many, and are drawn at any time. */
    boolean takesTurns() {
      return neighbour != null
          && (round <= MOST_TURNS
              ? neighbour.bytes == bytes || !neighbour.held.isEmpty()
              : requireNonNull(stream).mostEqualPasses >= round);
    }
  }

  /** One pass over a buffer. */
  static final class Lap {
    /** How often the CPU has touched it with no right to. */
    long touches;

    private final Buffer buffer;
    private final Spell spell;
    private final boolean isFirst;

    /** Where the CPU set it off, if it did. */
    private final @Nullable Where restart;

    private Lap(Buffer buffer, @Nullable Where restart) {
      this.buffer = buffer;
      this.restart = restart;
      spell = buffer.spell;
      isFirst = buffer.began < 0;
    }

    /** Tells whether the DMA replays this one buffer by itself, so that no race can count. */
    boolean isFree() {
      return spell.isReplayed && buffer.neighbour == null;
    }

    boolean isClean() {
      return buffer.held.isEmpty();
    }

    /** The program has used a part that it knew to be done, while the rest was not. */
    void markFollowed() {
      buffer.isFollowed = true;
    }

    /** Holds a race with what the CPU did there. */
    void add(DutyViolation violation, Where rival) {
      Race race = new Race(violation, this, restart != null && restart.sharesHandlerWith(rival));
      if (buffer.held.size() < MOST_HELD) {
        buffer.held.merge(
            violation.rivalSignature(), race, (known, other) -> known.isCertain() ? known : other);
      }
    }
  }

  private record Race(DutyViolation violation, Lap lap, boolean isByRestarter) {
    /** The last lap's data stays good ahead of the DMA, for a reader that knows its place. */
    boolean isMeant() {
      return lap.buffer.isFollowed && !lap.isFirst;
    }

    boolean isCertain() {
      return violation.isError()
          && !isMeant()
          && (!lap.spell.isRestarted || isByRestarter || lap.buffer.takesTurns());
    }
  }

  Laps(RunState run) {
    super(run);
  }

  /** Takes the start of a pass. */
  Lap begin(Pass pass) {
    Buffer buffer = bufferOf(pass);
    Where trigger = channels.latestByCpu(pass.transfer.channel, true);
    Where restart = trigger != null && trigger.cycle() > buffer.began ? trigger : null;
    if (restart != null && restart.handler() == null) {
      buffer.spell = new Spell();
    } else if (buffer.began >= 0) {
      Where write = channels.latestByCpu(pass.transfer.channel, false);
      buffer.spell.isRestarted = true;
      buffer.spell.isReplayed |=
          restart == null && (write == null || write.cycle() <= buffer.began);
    }
    Lap lap = new Lap(buffer, restart);
    buffer.began = pass.transfer.began;
    buffer.bytes = pass.high() - pass.low();
    // What the thread starts is judged in full anyway, and control blocks are no stream's data.
    if ((restart == null || restart.handler() != null || lap.isFirst)
        && pass.transfer.writes.space != Space.DMA) {
      takeTurn(streamOf(pass), lap);
    }
    return lap;
  }

  void finish() {
    buffers.values().forEach(this::release);
  }

  private Buffer bufferOf(Pass pass) {
    int key = pass.writes ? ~pass.base : pass.base;
    if (buffers.size() == MOST_BUFFERS && !buffers.containsKey(key)) {
      release(requireNonNull(buffers.remove(buffers.keySet().iterator().next())));
    }
    return buffers.computeIfAbsent(key, unused -> new Buffer());
  }

  /** A stream is known by its register or, between memories, by its team of channels. */
  private Stream streamOf(Pass pass) {
    Pass far = pass.transfer.side(!pass.writes);
    int team = channels.get(pass.transfer.channel).team;
    int key = far.space == Space.PERIPHERAL ? far.base : Integer.lowestOneBit(team);
    if (streams.size() == MOST_BUFFERS) {
      streams.clear();
    }
    return streams.computeIfAbsent(pass.writes ? ~key : key, unused -> new Stream());
  }

  private static void takeTurn(Stream stream, Lap lap) {
    Buffer buffer = lap.buffer;
    Lap last = stream.last;
    if (last != null && !last.buffer.equals(buffer)) {
      stream.turns++;
      boolean isInStep = last.touches > 0 && last.touches == stream.touches;
      stream.equalPasses = isInStep ? stream.equalPasses + 1 : 1;
      stream.mostEqualPasses = Math.max(stream.mostEqualPasses, stream.equalPasses);
      stream.touches = last.touches;
      if (stream.equals(buffer.stream)) {
        buffer.round = Math.max(buffer.round, stream.turns - buffer.turn);
        buffer.neighbour = last.buffer;
      }
    }
    buffer.stream = stream;
    buffer.turn = stream.turns;
    stream.last = lap;
  }

  private void release(Buffer buffer) {
    for (Race race : buffer.held.values()) {
      DutyViolation violation = race.violation();
      if (race.isCertain()) {
        violations.add(violation);
      } else if (!race.isMeant() && !race.lap().spell.isReplayed) {
        violations.add(
            violation.isError()
                ? violation.asWarning("The buffer is sent again and again, so that may be meant.")
                : violation);
      }
    }
  }
}
