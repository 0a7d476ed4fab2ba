package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.ChipObserver.Command;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;
import java.util.Arrays;
import java.util.Optional;

/** The DMA block: its registers for the bus, and what they mean for everybody else. */
public final class DmaEngine implements RegisterBlock {
  private final DmaLayout layout;

  /** The layout's, in an array since a polling loop looks one up several times a turn. */
  private final transient DmaRegister[] registers;

  private final ObserverSlot observer;
  private final ChannelState[] channels;
  private final Sniffer sniffer;
  private final Pipeline pipeline;
  private final Interrupts interrupts;
  private final Sequencer sequencer;
  private final ChannelRegisters channelRegisters;

  /** Makes a block that masters {@code fabric}. The caller attaches its registers. */
  public DmaEngine(
      DmaLayout layout, Fabric fabric, Clock clock, IrqLines irqs, ObserverSlot observer) {
    this.layout = layout;
    registers = layout.registers().toArray(DmaRegister[]::new);
    this.observer = observer;
    channels = new ChannelState[layout.channels()];
    Arrays.setAll(channels, index -> new ChannelState(layout, index));
    sniffer = new Sniffer(observer);
    pipeline = new Pipeline(layout, channels[0], fabric, sniffer, clock, observer);
    interrupts = new Interrupts(layout, irqs, observer);
    sequencer = new Sequencer(layout, channels, pipeline, interrupts, clock, observer);
    channelRegisters = new ChannelRegisters(sequencer, interrupts, observer);
  }

  /** Returns its numbers, and what its addresses mean. */
  public DmaLayout layout() {
    return layout;
  }

  /** Returns a channel, to look at. */
  public ChannelState channel(int index) {
    return channels[index];
  }

  /** Returns a channel's BUSY flag. */
  public boolean isBusy(int channel) {
    return channels[channel].busy;
  }

  /** Returns a bit for each busy channel. */
  public int busy() {
    return sequencer.busy();
  }

  /** Returns the flags, and the lines that they feed. */
  public Interrupts interrupts() {
    return interrupts;
  }

  /** Returns the lines that peripherals request transfers on. */
  public DreqLines dreqs() {
    return sequencer.dreqs();
  }

  /** Sets the bus's delays, from the next step of each transfer on. */
  public void setTiming(DmaTiming timing) {
    sequencer.setTiming(timing, timing);
  }

  /** Sets the delays for when all busy channels copy memory unpaced, and for all other times. */
  public void setTiming(DmaTiming copying, DmaTiming otherwise) {
    sequencer.setTiming(copying, otherwise);
  }

  /** Sets a channel up to copy words of so many bytes, with no chain, as a driver would. */
  public void setUp(int index, int from, int to, int words, int wordSize, int request) {
    ChannelState channel = channels[index];
    int control =
        Control.EN
            | (wordSize / 2) << Control.DATA_SIZE_SHIFT
            | Control.INCR_READ
            | Control.INCR_WRITE
            | index << Control.CHAIN_TO_SHIFT
            | request << Control.TREQ_SEL_SHIFT;
    channelRegisters.set(channel, RegisterKind.READ, layout.base(), from);
    channelRegisters.set(channel, RegisterKind.WRITE, layout.base(), to);
    channelRegisters.set(channel, RegisterKind.COUNT, layout.base(), words);
    channelRegisters.set(channel, RegisterKind.CONTROL, layout.base(), control);
  }

  /** Triggers the channels that have a bit in the mask. */
  public void trigger(int mask) {
    for (ChannelState channel : channels) {
      if ((mask & channel.bit) != 0) {
        sequencer.trigger(channel, observer.master(), false);
      }
    }
  }

  /** Aborts the channels that have a bit in the mask. */
  public void abort(int mask) {
    sequencer.abort(mask);
  }

  /** Returns what the CPU would read from a register, with no event. */
  public int peek(int address) {
    DmaRegister register = registerAt(address);
    return switch (register.kind()) {
      case CONTROL -> layout.spread(channels[register.index()].show(RegisterKind.CONTROL));
      case READ, WRITE, COUNT, CREDITS, RELOAD -> channels[register.index()].show(register.kind());
      case FLAGS, MASK, FORCE, STATUS -> interrupts.peek(register);
      case TIMER -> dreqs().timers().peek(register.index());
      case SNIFF_CONTROL, SNIFF_DATA -> sniffer.peek(register.kind());
      case FIFO_LEVELS -> pipeline.fifoLevels();
      case CHANNELS -> channels.length;
      case ABORT -> layout.hasFirstErrata() ? 0 : sequencer.aborted() & busy();
      case TRIGGER, UNUSED -> 0;
    };
  }

  /** Puts a value that is written to CTRL in words. It gives nothing for another register. */
  public Optional<String> describeControl(int address, int value) {
    DmaRegister register = registerAt(address);
    return register.kind() != RegisterKind.CONTROL || AtomicAlias.isAlias(address) || value == 0
        ? Optional.empty()
        : Optional.of(Control.describe(layout.gather(value), register.index(), dreqs()::name));
  }

  @Override
  public String registerName(int address) {
    return layout.registerName(address);
  }

  @Override
  public Presence presenceAt(int address) {
    // The RP2350's security levels and MPU (M12).
    if (layout.hasModes() && (address & 0xFFC) >= 0x480 && (address & 0xFFC) < 0x580) {
      return Presence.UNMODELLED;
    }
    return registerAt(address).kind() == RegisterKind.UNUSED ? Presence.UNUSED : Presence.MODELLED;
  }

  @Override
  public int read(int address) {
    DmaRegister register = registerAt(address);
    return switch (register.kind()) {
      case CREDITS -> channelRegisters.readCredits(channels[register.index()]);
      case FLAGS, MASK, FORCE, STATUS -> interrupts.read(register);
      case SNIFF_DATA -> sniffer.readData();
      default -> peek(address);
    };
  }

  @Override
  public void write(int address, int value) {
    DmaRegister register = registerAt(address);
    switch (register.kind()) {
      case READ, WRITE, COUNT, CONTROL, CREDITS, RELOAD -> writeChannel(register, address, value);
      case FLAGS, MASK, FORCE, STATUS -> interrupts.write(register, address, value);
      case SNIFF_CONTROL, SNIFF_DATA -> sniffer.write(register.kind(), address, value);
      case TIMER -> dreqs().timers().write(register.index(), address, value);
      case ABORT -> abort(selected(address, value));
      case TRIGGER -> trigger(selected(address, value));
      default -> {}
    }
  }

  @Override
  public boolean isStill(int address) {
    return true;
  }

  @Override
  public long steadyUntil(int address) {
    return switch (registerAt(address).kind()) {
      case CONTROL, FLAGS, STATUS -> sequencer.uneventfulUntil();
      default -> 0;
    };
  }

  @Override
  public void explainRead(int core, int address, int value) {
    DmaRegister register = registerAt(address);
    if (register.kind() == RegisterKind.ABORT && !layout.hasFirstErrata()) {
      for (ChannelState channel : channels) {
        if ((sequencer.aborted() & channel.bit) != 0) {
          observer.get().revealed(core, channel.busy ? Clue.BUSY : Clue.IDLE, channel.bit);
        }
      }
      return;
    }
    Clue clue =
        switch (register.kind()) {
          case CONTROL -> isBusy(register.index()) ? Clue.BUSY : Clue.IDLE;
          case READ -> Clue.SOURCE;
          case WRITE -> Clue.DESTINATION;
          case COUNT, CREDITS, RELOAD -> Clue.COUNT;
          case FLAGS, STATUS -> Clue.FLAGS;
          default -> Clue.SHARED;
        };
    observer.get().revealed(core, clue, clue == Clue.FLAGS ? value : register.channels());
  }

  @Override
  public void explainWrite(int core, int address, int value) {
    DmaRegister register = registerAt(address);
    if (register.kind() == RegisterKind.ABORT) {
      observer.get().commanding(core, Command.ABORT, value);
    } else {
      Command command = register.channels() == 0 ? Command.SHARED : Command.PROGRAM;
      observer.get().commanding(core, command, register.channels());
    }
  }

  @Override
  public void setHeldInReset(boolean held) {
    if (!held) {
      return;
    }
    int cutOff = busy();
    clear();
    for (int rest = cutOff; rest != 0; rest &= rest - 1) {
      observer.get().ended(Integer.numberOfTrailingZeros(rest), ChipObserver.Ending.RESET);
    }
  }

  @Override
  public boolean isCentral() {
    return true;
  }

  private DmaRegister registerAt(int address) {
    return registers[address >> 2 & registers.length - 1];
  }

  private void writeChannel(DmaRegister register, int address, int value) {
    ChannelState channel = channels[register.index()];

    boolean isControl = register.kind() == RegisterKind.CONTROL;

    channelRegisters.write(channel, register, address, isControl ? layout.gather(value) : value);
  }

  /** A self-clearing register reads as 0, so only its clear alias is in doubt (H12). */
  private int selected(int address, int mask) {
    int written = AtomicAlias.apply(address, 0, mask);
    return written != mask && observer.chooses(Alternative.ALIAS_WRITES_FLAGS_PLAINLY)
        ? mask
        : written;
  }

  private void clear() {
    for (ChannelState channel : channels) {
      channel.reset();
    }
    pipeline.clear();
    sniffer.reset();
    interrupts.reset();
    sequencer.reset();
  }
}
