package io.github.dmatck.profiles.stream;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.TransferDeclaration.Operation;

/** What the kit does with streams, of which one runs at a time. */
public interface StreamStep extends Step {
  void playOn(StreamPlayer player);

  /** The {@code stallAfter} of a peripheral that never stalls. */
  int NO_STALL = -1;

  /** Returns the length of the new buffer, if the step makes one. */
  default int words() {
    return 0;
  }

  @Override
  default boolean needsFreeBus() {
    return words() > StreamState.LONGEST;
  }

  /**
   * Starts double buffering on a buffer of {@code words}.
   *
   * @param stallAfter how many of the stream's words the port moves before it stalls
   */
  record StartDoubleBuffer(
      int first, int second, boolean sends, int wordSize, int words, int stallAfter)
      implements StreamStep {
    public StartDoubleBuffer {
      requireStart(first, second, stallAfter);
      Require.wordSize(wordSize);
      Require.between("words", words, 1, StreamState.LONGEST_ON_FREE_BUS);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.startDoubleBuffer(this);
    }
  }

  /**
   * Starts a duplex transfer.
   *
   * @param preempted whether an interrupt takes the CPU away once the first channel runs
   */
  record StartDuplex(int first, int second, int bytes, int stallAfter, boolean preempted)
      implements StreamStep {
    public StartDuplex {
      requireStart(first, second, stallAfter);
      Require.between("bytes", bytes, 1, StreamState.LONGEST_ON_FREE_BUS);
    }

    @Override
    public int words() {
      return bytes;
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.startDuplex(this);
    }
  }

  /** Queues a buffer, after a swap if one is queued already. */
  record Queue(int words) implements StreamStep {
    public Queue {
      Require.between("words", words, 1, StreamState.LONGEST_ON_FREE_BUS);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.running().ifPresent(it -> player.queue(it, words));
    }
  }

  /** Queues the buffer that came back last, with new words, after a swap if one is queued. */
  record QueueAgain() implements StreamStep {

    @Override
    public void playOn(StreamPlayer player) {
      player.running().ifPresent(StreamCalls::queueAgain);
    }
  }

  /** Waits for the current buffer, if another is queued. */
  record Swap() implements StreamStep {

    @Override
    public void playOn(StreamPlayer player) {
      player.running().ifPresent(StreamCalls::swap);
    }
  }

  /** Asks whether the current buffer is done: once, or until it is. */
  record Poll(boolean untilDone) implements StreamStep {

    @Override
    public void playOn(StreamPlayer player) {
      player.offering(Operation.IS_DONE).ifPresent(it -> it.poll(untilDone));
    }
  }

  /** Lets time pass. */
  record Pass(int cycles) implements StreamStep {
    public Pass {
      Require.pause("cycles", cycles);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.running().ifPresent(it -> player.bench.spend(cycles));
    }
  }

  /** Lets the stream run into its stall, which ends {@code delay} cycles later. */
  record Land(int delay) implements StreamStep {
    public Land {
      Require.pause("delay", delay);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.running().ifPresent(it -> it.land(delay));
    }
  }

  /** Has interrupts take {@code cycles} at each of the first register accesses of the next call. */
  record Preempt(int cycles) implements StreamStep {
    static final int LONGEST = 1000;

    public Preempt {
      Require.between("cycles", cycles, 1, LONGEST);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.running().ifPresent(it -> player.preempt(it, cycles));
    }
  }

  /** Waits for every buffer. */
  record Finish() implements StreamStep {

    @Override
    public void playOn(StreamPlayer player) {
      player.running().ifPresent(StreamCalls::finish);
    }
  }

  /** Stops the stream. */
  record Abort() implements StreamStep {

    @Override
    public void playOn(StreamPlayer player) {
      player.offering(Operation.ABORT).ifPresent(StreamCalls::abort);
    }
  }

  /** Drops the handle. */
  record Drop() implements StreamStep {

    @Override
    public void playOn(StreamPlayer player) {
      player.offering(Operation.CLOSE).ifPresent(player::drop);
    }
  }

  private static void requireStart(int first, int second, int stallAfter) {
    Require.channelPair(first, second);
    Require.between("stallAfter", stallAfter, NO_STALL, 2 * StreamState.LONGEST_ON_FREE_BUS);
  }
}
