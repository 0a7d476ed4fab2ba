package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SerialCall.Operation;

/** What the kit does with one driver, as its caller and as its far end. */
public interface SerialStep extends Step {
  /** The {@code patience} of a caller that waits for the end. */
  int FOR_EVER = 0;

  /** The most words in a buffer. */
  int LONGEST = 1030;

  void playOn(SerialPlayer player);

  /**
   * Constructs a driver, unless one is open. The rate falls to what the port and the bus can do.
   */
  record Open(int driver, int bitsPerSecond) implements SerialStep {
    public Open {
      Require.between("driver", driver, 0, 255);
      Require.between("bitsPerSecond", bitsPerSecond, 250_000, 62_500_000);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.open(this);
    }
  }

  /**
   * Makes a call. An operation with one buffer takes {@code words}.
   *
   * @param otherWords the length of a transfer's destination; unless 0, also the most that the far
   *     end sends for a read of embedded-io
   * @param patience in which eighth of a frame, from 1, the caller drops or aborts it, if it can
   */
  record Perform(Operation operation, int words, int otherWords, int patience)
      implements SerialStep {
    public Perform {
      Require.between("words", words, 0, LONGEST);
      Require.between("otherWords", otherWords, 0, LONGEST);
      Require.between("patience", patience, FOR_EVER, 8 * LONGEST);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.perform(this));
    }
  }

  /** Lets time pass, in eighths of a frame. */
  record Pass(int eighths) implements SerialStep {
    public Pass {
      Require.between("eighths", eighths, 0, 400);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.pass(eighths));
    }
  }

  /** Has interrupts take the CPU for so many frames at the next call's later register accesses. */
  record Preempt(int frames, int spared) implements SerialStep {
    public Preempt {
      Require.between("frames", frames, 1, 12);
      Require.between("spared", spared, 0, 100);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.preempt(this));
    }
  }

  /** Has a UART's far end send while nobody reads. Only one that reports errors gets too many. */
  record Arrive(int words) implements SerialStep {
    public Arrive {
      Require.between("words", words, 1, 2 * UartPort.DEPTH);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.arrive(words));
    }
  }

  /** Has a UART's far end pause before each word from now on. */
  record Gaps(int cycles) implements SerialStep {
    public Gaps {
      Require.between("cycles", cycles, 1, 2000);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.leaveGaps(cycles));
    }
  }

  /** What can be wrong with a UART's frame. */
  enum Fault {
    FRAMING,
    PARITY,
    BREAK
  }

  /** Spoils one of the words that a UART's far end sends next, counted round from their last. */
  record Spoil(Fault fault, int fromLast) implements SerialStep {
    public Spoil {
      Require.between("fromLast", fromLast, 0, LONGEST);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.spoil(this));
    }
  }

  /** Has the far end fall silent in the next call, for a driver that has a timeout. */
  record FallSilent(int afterFrames) implements SerialStep {
    public FallSilent {
      Require.between("afterFrames", afterFrames, 0, LONGEST);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.fallSilent(afterFrames));
    }
  }

  /** Has an I2C device acknowledge only so many of the next call's addresses and bytes. */
  record Nack(int after) implements SerialStep {
    public Nack {
      Require.between("after", after, 0, LONGEST);
    }

    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(it -> it.refuse(after));
    }
  }

  /** Keeps the DMA from an SPI's FIFO in the next call until that overruns, if the chip can. */
  record Starve() implements SerialStep {
    @Override
    public void playOn(SerialPlayer player) {
      player.ifOpen(SerialCaller::starve);
    }
  }
}
