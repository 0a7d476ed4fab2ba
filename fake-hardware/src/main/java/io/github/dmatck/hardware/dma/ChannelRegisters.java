package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.AHB_ERROR;
import static io.github.dmatck.hardware.dma.DmaRegisters.BUSY;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_CTDREQ;
import static io.github.dmatck.hardware.dma.DmaRegisters.DBG_TCR;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.IRQ_QUIET;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL;

import io.github.dmatck.hardware.bus.Assumption;
import io.github.dmatck.hardware.bus.AtomicAlias;
import io.github.dmatck.hardware.bus.ChipObserver;
import io.github.dmatck.hardware.bus.ObserverSlot;

/** What reads and writes of one channel's registers do. */
final class ChannelRegisters {
  private static final int WRITABLE_CONTROL = BUSY - 1;

  private enum Register {
    READ,
    WRITE,
    COUNT,
    CONTROL
  }

  /** The four registers in their four orders; each row ends in a trigger (H15). */
  private static final Register[] LAYOUT = {
    Register.READ, Register.WRITE, Register.COUNT, Register.CONTROL,
    Register.CONTROL, Register.READ, Register.WRITE, Register.COUNT,
    Register.CONTROL, Register.COUNT, Register.READ, Register.WRITE,
    Register.CONTROL, Register.WRITE, Register.COUNT, Register.READ,
  };

  private final Sequencer sequencer;
  private final Interrupts interrupts;
  private final ObserverSlot observer;

  ChannelRegisters(Sequencer sequencer, Interrupts interrupts, ObserverSlot observer) {
    this.sequencer = sequencer;
    this.interrupts = interrupts;
    this.observer = observer;
  }

  int peek(Channel channel, int address) {
    int offset = DmaRegisters.offsetInChannel(address);
    if (offset >= DBG_CTDREQ) {
      return offset == DBG_TCR ? channel.reload : channel.credits;
    }
    // The chip takes transfers in flight off an address even if it does not step: E12 (H53).
    return switch (LAYOUT[offset / 4]) {
      case READ -> channel.readAddress - channel.inFlight * channel.size();
      case WRITE -> channel.writeAddress - channel.inFlight * channel.size();
      case COUNT -> channel.count;
      case CONTROL -> channel.control | status(channel);
    };
  }

  int read(Channel channel, int address) {
    if (DmaRegisters.offsetInChannel(address) == DBG_CTDREQ
        && !channel.busy
        && sequencer.dreqs().unclaimedLevel(channel.treq()) != 0) {
      observer.get().assumed(Assumption.IDLE_CREDITS);
    }
    return peek(channel, address);
  }

  void write(Channel channel, int address, int value) {
    int offset = DmaRegisters.offsetInChannel(address);
    if (offset >= DBG_CTDREQ) {
      if (offset == DBG_CTDREQ && channel.toIssue != 0) {
        sequencer.dreqs().restartHandshake(channel);
      }
      return;
    }
    Register register = LAYOUT[offset / 4];

    boolean wasQuiet = channel.has(IRQ_QUIET);
    boolean flagsGuessed =
        register == Register.CONTROL
            && ((AtomicAlias.apply(address, channel.errors, value) ^ value) & channel.errors) != 0;
    boolean countGuessed =
        register == Register.COUNT
            && AtomicAlias.apply(address, channel.count, value)
                != AtomicAlias.apply(address, channel.reload, value);
    int result = store(channel, register, address, value);
    if ((offset & CTRL_TRIG) == CTRL_TRIG) {
      trigger(channel, value, result, wasQuiet);
    }
    if (flagsGuessed) {
      observer.get().assumed(Assumption.ALIAS_ON_FLAGS);
    }
    if (countGuessed) {
      observer.get().assumed(Assumption.ALIAS_ON_COUNT);
    }
  }

  /** Returns the value that the write came to, once its alias was applied. */
  private int store(Channel channel, Register register, int address, int value) {
    int old =
        switch (register) {
          case READ -> channel.readAddress;
          case WRITE -> channel.writeAddress;
          case COUNT -> channel.count;
          case CONTROL -> channel.control;
        };
    int result = AtomicAlias.apply(address, old, value);
    int changed = old ^ result;
    switch (register) {
      case READ -> {
        channel.readAddress = result;
        checkReprogramming(channel, changed);
      }
      case WRITE -> {
        channel.writeAddress = result;
        checkReprogramming(channel, changed);
      }
      case COUNT -> channel.reload = result;
      default -> {
        channel.control = result & WRITABLE_CONTROL;
        channel.errors &= ~AtomicAlias.apply(address, channel.errors, value);
        checkReprogramming(channel, changed & (DATA_SIZE | TREQ_SEL));
        sequencer.controlChanged(channel, changed);
      }
    }
    return result;
  }

  /** Transfers in flight have their addresses already (H34): only later ones are in doubt. */
  private void checkReprogramming(Channel channel, int changedBits) {
    if (changedBits != 0 && channel.inFlight != 0 && channel.toIssue != 0) {
      observer.get().assumed(Assumption.REPROGRAMMED_IN_FLIGHT);
    }
  }

  private void trigger(Channel channel, int busData, int result, boolean wasQuiet) {
    boolean nullTestMatters = channel.acceptsTrigger() || channel.has(IRQ_QUIET);
    if (result != 0) {
      sequencer.trigger(channel, ChipObserver.BY_REGISTER);
    } else if (wasQuiet) {
      boolean quiet = channel.has(IRQ_QUIET);
      if (quiet && channel.has(EN) && !channel.busy) {
        interrupts.raise(channel);
      } else {
        interrupts.guess(channel, quiet, Assumption.NULL_TRIGGER_FLAG);
      }
    }
    if (nullTestMatters && (busData == 0) != (result == 0)) {
      observer.get().assumed(Assumption.ALIAS_NULL_TRIGGER);
    }
  }

  private static int status(Channel channel) {
    return (channel.busy ? BUSY : 0) | (channel.errors == 0 ? 0 : channel.errors | AHB_ERROR);
  }
}
