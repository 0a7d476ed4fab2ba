package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAN_ABORT;
import static io.github.dmatck.hardware.dma.DmaRegisters.FIFO_LEVELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.MULTI_CHAN_TRIGGER;
import static io.github.dmatck.hardware.dma.DmaRegisters.N_CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.SNIFF_DATA;
import static io.github.dmatck.hardware.dma.DmaRegisters.TIMER0;
import static io.github.dmatck.hardware.dma.DmaRegisters.TIMER1;
import static io.github.dmatck.hardware.dma.DmaRegisters.TIMER2;
import static io.github.dmatck.hardware.dma.DmaRegisters.TIMER3;

import io.github.dmatck.hardware.bus.Alternative;
import io.github.dmatck.hardware.bus.AtomicAlias;
import io.github.dmatck.hardware.bus.ChipObserver;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Fabric;
import io.github.dmatck.hardware.bus.IrqLines;
import io.github.dmatck.hardware.bus.ObserverSlot;
import io.github.dmatck.hardware.bus.Peripheral;
import java.util.Arrays;

/** The DMA block, as the bus and an inspector see it. */
public final class Dma implements Peripheral {
  private final ObserverSlot observer;
  private final Channel[] channels = new Channel[CHANNELS];
  private final Sniffer sniffer;
  private final Pipeline pipeline;
  private final Interrupts interrupts;
  private final Sequencer sequencer;
  private final ChannelRegisters channelRegisters;

  /** Makes a block that masters {@code fabric}. The caller attaches its registers. */
  public Dma(Fabric fabric, Clock clock, ObserverSlot observer) {
    this.observer = observer;
    Arrays.setAll(channels, Channel::new);
    sniffer = new Sniffer(observer);
    pipeline = new Pipeline(channels[0], fabric, sniffer, clock, observer);
    interrupts = new Interrupts(observer);
    sequencer = new Sequencer(channels, pipeline, interrupts, clock, observer);
    channelRegisters = new ChannelRegisters(sequencer, interrupts, observer);
  }

  /** Wires DMA_IRQ_0 and DMA_IRQ_1 to an interrupt controller. */
  public void connect(IrqLines lines) {
    interrupts.connect(lines);
  }

  /** Sets the bus's delays, from the next step of each transfer on. */
  public void setTiming(DmaTiming timing) {
    sequencer.setTiming(timing, timing);
  }

  /** Sets the delays for when all busy channels copy memory unpaced, and for all other times. */
  public void setTiming(DmaTiming copying, DmaTiming otherwise) {
    sequencer.setTiming(copying, otherwise);
  }

  /** Returns the lines that peripherals request transfers on. */
  public DreqLines dreqs() {
    return sequencer.dreqs();
  }

  /** Returns a channel's BUSY flag. */
  public boolean isBusy(int channel) {
    return channels[channel].busy;
  }

  /** Returns how many triggers a channel has accepted since the last reset. */
  public int triggers(int channel) {
    return channels[channel].triggers;
  }

  /** Returns how many of a channel's transfers were issued and have not landed. */
  public int inFlight(int channel) {
    return channels[channel].inFlight;
  }

  /** Returns a channel's live count if it alone is busy and stays within SRAM, and otherwise 0. */
  public int writesLeftAloneInSram(int index) {
    Channel channel = channels[index];
    return sequencer.isAlone(channel) && channel.staysInSram() ? channel.count : 0;
  }

  /** Sets a channel's bit in INTR, as a completion would. */
  public void raiseInterrupt(int channel) {
    interrupts.raise(channels[channel]);
  }

  /** Returns what the CPU would read from a register, with no event. */
  public int peek(int address) {
    requireRegister(address);
    int channel = DmaRegisters.channelOf(address);
    if (channel >= 0) {
      return channelRegisters.peek(channels[channel], address);
    }
    int register = AtomicAlias.strip(address);
    return switch (register) {
      case FIFO_LEVELS -> pipeline.fifoLevels();
      case N_CHANNELS -> CHANNELS;
      case SNIFF_CTRL, SNIFF_DATA -> sniffer.peek(register);
      case TIMER0, TIMER1, TIMER2, TIMER3 -> dreqs().timers().peek(register);
      default -> Interrupts.owns(register) ? interrupts.peek(register) : 0;
    };
  }

  /** Writes a register with all its effects, but not as the CPU, and whatever RESETS says. */
  public void poke(int address, int value) {
    requireRegister(address);
    write(address, value);
  }

  /** Goes back to the state at power-on and to the fastest timing, with no event. */
  public void reset() {
    clear();
    setTiming(DmaTiming.FASTEST);
  }

  @Override
  public Presence presenceAt(int address) {
    int register = AtomicAlias.strip(address);
    boolean exists =
        switch (register) {
          case MULTI_CHAN_TRIGGER, FIFO_LEVELS, CHAN_ABORT, N_CHANNELS -> true;
          default ->
              DmaRegisters.channelOf(address) >= 0
                  || Interrupts.owns(register)
                  || Sniffer.owns(register)
                  || PacingTimers.owns(register);
        };
    return exists ? Presence.MODELLED : Presence.UNUSED;
  }

  @Override
  public int read(int address) {
    int channel = DmaRegisters.channelOf(address);
    if (channel >= 0) {
      return channelRegisters.read(channels[channel], address);
    }
    int register = AtomicAlias.strip(address);
    if (Interrupts.owns(register)) {
      return interrupts.read(register);
    }
    if (Sniffer.owns(register)) {
      return sniffer.read(register);
    }
    return peek(register);
  }

  @Override
  public void write(int address, int value) {
    int channel = DmaRegisters.channelOf(address);
    int register = AtomicAlias.strip(address);
    if (channel >= 0) {
      channelRegisters.write(channels[channel], address, value);
    } else if (Interrupts.owns(register)) {
      interrupts.write(address, value);
    } else if (Sniffer.owns(register)) {
      sniffer.write(address, value);
    } else if (PacingTimers.owns(register)) {
      dreqs().timers().write(address, value);
    } else if (register == CHAN_ABORT) {
      sequencer.abort(selected(address, value));
    } else if (register == MULTI_CHAN_TRIGGER) {
      trigger(selected(address, value));
    }
  }

  @Override
  public void setHeldInReset(boolean held) {
    if (!held) {
      return;
    }
    int cutOff = 0;
    for (Channel channel : channels) {
      cutOff |= channel.busy ? channel.bit : 0;
    }
    clear();
    for (int rest = cutOff; rest != 0; rest &= rest - 1) {
      observer.get().ended(Integer.numberOfTrailingZeros(rest), ChipObserver.Ending.RESET);
    }
  }

  /** A self-clearing register reads as 0, so only its clear alias is in doubt (H12). */
  private int selected(int address, int mask) {
    int written = AtomicAlias.apply(address, 0, mask);
    return written != mask && observer.chooses(Alternative.ALIAS_WRITES_FLAGS_PLAINLY)
        ? mask
        : written;
  }

  private void trigger(int mask) {
    for (Channel channel : channels) {
      if ((mask & channel.bit) != 0) {
        sequencer.trigger(channel, ChipObserver.BY_REGISTER);
      }
    }
  }

  private void clear() {
    for (Channel channel : channels) {
      channel.reset();
    }
    pipeline.clear();
    sniffer.reset();
    interrupts.reset();
    sequencer.reset();
  }

  private static void requireRegister(int address) {
    if (!DmaRegisters.contains(address)) {
      throw new IllegalArgumentException(String.format("0x%08X is not in the DMA", address));
    }
  }
}
