package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.Control.BUSY;
import static io.github.dmatck.hardware.dma.Control.DATA_SIZE;
import static io.github.dmatck.hardware.dma.Control.IRQ_QUIET;
import static io.github.dmatck.hardware.dma.Control.TREQ_SEL;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.ObserverSlot;

/** What reads and writes of one channel's registers do. */
final class ChannelRegisters {
  private static final int WRITABLE_CONTROL =
      (BUSY - 1) | Control.INCR_READ_REV | Control.INCR_WRITE_REV;

  private final Sequencer sequencer;
  private final Interrupts interrupts;
  private final ObserverSlot observer;

  ChannelRegisters(Sequencer sequencer, Interrupts interrupts, ObserverSlot observer) {
    this.sequencer = sequencer;
    this.interrupts = interrupts;
    this.observer = observer;
  }

  int readCredits(ChannelState channel) {
    if (channel.busy) {
      return channel.credits();
    }
    int level = sequencer.dreqs().unclaimedLevel(channel.request());
    return level != 0 && observer.chooses(Alternative.IDLE_CHANNEL_GATHERS_CREDITS) ? level : 0;
  }

  void write(ChannelState channel, DmaRegister register, int address, int value) {
    if (register.kind() == RegisterKind.CREDITS) {
      channel.overranOn = -1;
      if (channel.toIssue != 0) {
        sequencer.dreqs().restartHandshake(channel);
      }
    } else if (register.kind() != RegisterKind.RELOAD) {
      boolean wasQuiet = channel.has(IRQ_QUIET);
      int result = set(channel, register.kind(), address, value);
      if (register.triggers()) {
        trigger(channel, value, result, wasQuiet);
      }
    }
  }

  /** Returns the value that the write came to, once the address's alias was applied. */
  int set(ChannelState channel, RegisterKind kind, int address, int value) {
    ChipObserver.Setting setting =
        switch (kind) {
          case READ -> ChipObserver.Setting.SOURCE;
          case WRITE -> ChipObserver.Setting.DESTINATION;
          case COUNT -> ChipObserver.Setting.COUNT;
          default -> ChipObserver.Setting.CONTROL;
        };
    int old = held(channel, kind);
    int result = store(channel, kind, address, value);
    observer.get().programmed(observer.master(), channel.index, setting, old, held(channel, kind));
    return result;
  }

  private int store(ChannelState channel, RegisterKind kind, int address, int value) {
    return switch (kind) {
      case READ -> {
        int result = AtomicAlias.apply(address, channel.readAddress, value);
        channel.readAddress = result ^ lost(channel, channel.readAddress ^ result);
        yield result;
      }
      case WRITE -> {
        int result = AtomicAlias.apply(address, channel.writeAddress, value);
        channel.writeAddress = result ^ lost(channel, channel.writeAddress ^ result);
        yield result;
      }
      case COUNT -> {
        int byCount = AtomicAlias.apply(address, channel.show(RegisterKind.COUNT), value);
        int byReload = AtomicAlias.apply(address, channel.reload, value);
        channel.reload =
            byCount != byReload && observer.chooses(Alternative.ALIAS_ON_RELOAD_VALUE)
                ? byReload
                : byCount;
        yield channel.reload;
      }
      default -> storeControl(channel, address, value);
    };
  }

  private int storeControl(ChannelState channel, int address, int value) {
    int old = channel.control;
    int result = AtomicAlias.apply(address, old | channel.errors, value);
    boolean plain =
        ((result ^ value) & channel.errors) != 0
            && observer.chooses(Alternative.ALIAS_WRITES_FLAGS_PLAINLY);
    channel.errors &= ~(plain ? value : result);
    channel.control =
        (result & WRITABLE_CONTROL) ^ lost(channel, (old ^ result) & (DATA_SIZE | TREQ_SEL));
    sequencer.controlChanged(channel, old ^ channel.control);
    return result;
  }

  /**
   * Returns the changed bits that do not take. Transfers in flight have their addresses already
   * (H34), so only later ones are in doubt.
   */
  private int lost(ChannelState channel, int changedBits) {
    boolean inDoubt = changedBits != 0 && channel.inFlight != 0 && channel.toIssue != 0;
    return inDoubt && observer.chooses(Alternative.REPROGRAMMING_IS_LOST) ? changedBits : 0;
  }

  private void trigger(ChannelState channel, int mask, int result, boolean wasQuiet) {
    boolean quiet = channel.has(IRQ_QUIET);
    boolean inDoubt = (channel.isReady() || quiet) && (mask == 0) != (result == 0);
    if ((inDoubt && observer.chooses(Alternative.NULL_TRIGGER_BY_MASK) ? mask : result) != 0) {
      sequencer.trigger(channel, observer.master(), false);
    } else if (wasQuiet && quiet && channel.isReady()) {
      interrupts.raise(channel.index);
    } else if (wasQuiet) {
      boolean raise = quiet != observer.follows(Alternative.NULL_TRIGGER_BY_OLD_CONTROL);
      interrupts.guess(channel, raise, Assumption.NULL_TRIGGER_FLAG);
    }
  }

  private static int held(ChannelState channel, RegisterKind kind) {
    return switch (kind) {
      case READ -> channel.readAddress;
      case WRITE -> channel.writeAddress;
      case COUNT -> channel.reload;
      default -> channel.control;
    };
  }
}
