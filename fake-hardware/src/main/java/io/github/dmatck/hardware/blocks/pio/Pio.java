package io.github.dmatck.hardware.blocks.pio;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Revision;
import java.util.Arrays;
import java.util.List;

/** One PIO block: its registers, and the running of its four state machines. */
public final class Pio implements RegisterBlock {
  private static final int MACHINES = 4;
  private static final int FIFO_INTERRUPTS = 0xFF;

  private static final int CTRL = 0x00;
  private static final int FSTAT = 0x04;
  private static final int FDEBUG = 0x08;
  private static final int FLEVEL = 0x0C;
  private static final int TXF0 = 0x10;
  private static final int RXF0 = 0x20;
  private static final int IRQ = 0x30;
  private static final int IRQ_FORCE = 0x34;
  private static final int INPUT_SYNC_BYPASS = 0x38;
  private static final int DBG_PADOUT = 0x3C;
  private static final int DBG_PADOE = 0x40;
  private static final int DBG_CFGINFO = 0x44;
  private static final int INSTR_MEM0 = 0x48;
  private static final int SM0 = 0xC8;
  private static final int MACHINES_END = 0x128;
  private static final int GPIOBASE = 0x168;

  // Within the registers of a state machine.
  private static final int CLKDIV = 0x00;
  private static final int EXECCTRL = 0x04;
  private static final int SHIFTCTRL = 0x08;
  private static final int ADDR = 0x0C;
  private static final int INSTR = 0x10;
  private static final int STRIDE = 0x18;

  private final int index;
  private final Clock clock;
  private final Clock.Alarm alarm;
  private final Pins pins;
  private final DreqLines dreqs;
  private final IrqLines irqs;
  private final int firstIrq;
  private final Shared shared;

  /** Where INTR is. The registers of the two lines follow. */
  private final int flags;

  /** The previous block and the next, on a chip where they reach each other. */
  private Pio[] neighbours = {};

  private final StateMachine[] machines = new StateMachine[MACHINES];
  private final Prospects prospects;

  /** INTE, INTF and a gap, for each of the two lines. */
  private final int[] interrupts = new int[6];

  /** The levels that it drives and, 32 bits higher, the directions. */
  private long outputs;

  /** Whether OUT_STICKY may hold a watched pin that has another writer, so each cycle counts. */
  private boolean isContended;

  /** The pins that an instruction may read. */
  private int followed;

  /** A bit for each of its two lines that is high. */
  private int lineLevels;

  /** Makes a block whose registers are at {@code base}. */
  public Pio(
      Revision revision,
      int index,
      int base,
      Clock clock,
      Pins pins,
      DreqLines dreqs,
      IrqLines irqs,
      int firstIrq) {
    shared = new Shared(revision == Revision.RP2350);
    flags = revision.pick(MACHINES_END, GPIOBASE + 4);
    this.firstIrq = firstIrq;
    this.index = index;
    this.clock = clock;
    this.pins = pins;
    this.dreqs = dreqs;
    this.irqs = irqs;
    alarm = clock.newAlarm(this::run);
    prospects = new Prospects(machines, shared, pins);
    for (int n = 0; n < MACHINES; n++) {
      StateMachine machine = new StateMachine(n, shared, dreqs, txDreq(n), txDreq(n) + MACHINES);
      machines[n] = machine;
      machine.reset();
      Executor fifos = machine.executor;
      dreqs.connect(
          txDreq(n),
          base + TXF0 + 4 * n,
          () -> fifos.settings.txDepth() - fifos.tx.size(),
          () -> prospects.outlook(machine, true));
      dreqs.connect(
          txDreq(n) + MACHINES,
          base + RXF0 + 4 * n,
          fifos.rx::size,
          () -> prospects.outlook(machine, false));
    }
    pins.onChange(this::sense);
    pins.onReroute(() -> whilePaused(() -> {}));
  }

  /** Lets each of these blocks reach the one before it and the one after, in a circle. */
  public static void join(List<Pio> blocks) {
    for (int i = 0; i < blocks.size(); i++) {
      Pio block = blocks.get(i);
      block.neighbours =
          new Pio[] {
            blocks.get(Math.floorMod(i - 1, blocks.size())), blocks.get((i + 1) % blocks.size())
          };
      block.shared.blocks[1] = block.neighbours[0].shared;
      block.shared.blocks[2] = block.neighbours[1].shared;
    }
  }

  /** Returns the host's effort for what was run ahead, in instructions of a core. */
  public long work() {
    return 3 * shared.stepsAhead;
  }

  @Override
  public Presence presenceAt(int address) {
    return (address & 0xFFC) < flags + 28 ? Presence.MODELLED : Presence.UNUSED;
  }

  @Override
  public boolean isStill(int address) {
    int offset = address & 0xFFC;
    return offset < TXF0 || offset == IRQ || offset >= flags;
  }

  @Override
  public boolean showsOutside(int address) {
    return prospects.readsOutside();
  }

  @Override
  public long irqsFromOutside() {
    int lines = bit(interrupts[0] != 0, 0) | bit(interrupts[3] != 0, 1);
    return prospects.readsOutside() ? (long) lines << firstIrq : 0;
  }

  @Override
  public void setHeldInReset(boolean held) {
    whilePaused(
        () -> {
          Arrays.stream(machines).forEach(StateMachine::reset);
          Arrays.fill(shared.program, 0);
          Arrays.fill(interrupts, 0);
          shared.fdebug = 0;
          shared.flags = 0;
          shared.firstPin = 0;
          shared.inputs.bypass = 0;
          outputs = 0;
        });
  }

  @Override
  public int read(int address) {
    int offset = address & 0xFFC;
    if (offset >= RXF0 && offset < IRQ) {
      int word = machines[(offset - RXF0) / 4].get(clock.now());
      settle();
      return word;
    }
    if (!isStill(address)) {
      whilePaused(() -> {});
    }
    return peek(offset);
  }

  @Override
  public void write(int address, int value) {
    int offset = address & 0xFFC;
    if (offset >= TXF0 && offset < RXF0) {
      machines[(offset - TXF0) / 4].put(value, clock.now());
    } else if (offset == FDEBUG) {
      shared.fdebug &= ~value;
      // A machine that is still stalled says so again.
      wakeAll();
    } else if (offset == IRQ) {
      shared.cleared |= value;
    } else if (offset == IRQ_FORCE) {
      shared.raised |= value & 0xFF;
    } else if (offset > flags) {
      interrupts[(offset - flags - 4) / 4] = AtomicAlias.apply(address, peek(offset), value);
    } else {
      whilePaused(() -> configure(offset, AtomicAlias.apply(address, peek(offset), value)));
      pins.listen(shared.ofChip(followed));
    }
    settle();
  }

  private int peek(int offset) {
    if (offset > flags) {
      int word = (offset - flags - 4) / 4;
      return word % 3 == 2 ? pending(word / 3) : interrupts[word];
    }
    if (offset >= SM0 && offset < MACHINES_END) {
      return peek(machines[(offset - SM0) / STRIDE], (offset - SM0) % STRIDE);
    }
    if (offset >= MACHINES_END) {
      return offset == flags
          ? gather(flags)
          : offset == GPIOBASE ? shared.firstPin : slotsAt(offset)[(offset - MACHINES_END) / 4 % 4];
    }
    return switch (offset) {
      case CTRL, FSTAT, FLEVEL -> gather(offset);
      case FDEBUG -> shared.fdebug;
      case IRQ -> shared.flags;
      case INPUT_SYNC_BYPASS -> shared.inputs.bypass;
      case DBG_PADOUT -> (int) outputs;
      case DBG_PADOE -> (int) (outputs >>> 32);
      case DBG_CFGINFO ->
          bit(shared.isExtended, 28) | 32 << 16 | MACHINES << 8 | MachineConfig.FIFO_DEPTH;
      default -> 0;
    };
  }

  private int peek(StateMachine machine, int register) {
    if (register == ADDR || register == INSTR) {
      machine.rewind(clock.now());
    }
    int value =
        switch (register) {
          case CLKDIV -> machine.settings.clkdiv;
          case EXECCTRL -> machine.settings.execctrl | (machine.forced ? 1 << 31 : 0);
          case SHIFTCTRL -> machine.settings.shiftctrl;
          case ADDR -> machine.state.pc;
          case INSTR -> shared.program[machine.state.pc];
          default -> machine.settings.pinctrl;
        };
    alarm.ringBy(clock.now() + 1);
    return value;
  }

  /** Returns a register that has bits of each machine. */
  private int gather(int register) {
    int value = register == flags ? irqFlags() : 0;
    for (int n = 0; n < MACHINES; n++) {
      StateMachine machine = machines[n];
      int tx = machine.executor.tx.size();
      int rx = machine.executor.rx.size();
      boolean txFull = tx == machine.settings.txDepth();
      boolean rxFull = rx == machine.settings.rxDepth();
      value |=
          switch (register) {
            case CTRL -> bit(machine.enabled, n);
            case FSTAT ->
                bit(rxFull, n) | bit(rx == 0, 8 + n) | bit(txFull, 16 + n) | bit(tx == 0, 24 + n);
            case FLEVEL -> (rx << 4 | tx) << (8 * n);
            default -> bit(rx != 0, n) | bit(!txFull, 4 + n);
          };
    }
    return value;
  }

  private void configure(int offset, int value) {
    if (offset == CTRL) {
      for (int n = 0; n < MACHINES; n++) {
        machines[n].enabled = (value >> n & 1) != 0;
        if ((value >> (4 + n) & 1) != 0) {
          machines[n].restart();
        }
        if ((value >> (8 + n) & 1) != 0) {
          machines[n].restartDivider(clock.now());
        }
      }
      for (int side = 0; side < neighbours.length; side++) {
        neighbours[side].command(value >> (16 + 4 * side) & 15, value >> 24 & 7);
      }
    } else if (offset == GPIOBASE && shared.isExtended) {
      shared.firstPin = value & 16;
      followed = 0;
    } else if (offset >= MACHINES_END && offset < flags) {
      slotsAt(offset)[(offset - MACHINES_END) / 4 % 4] = value;
    } else if (offset == INPUT_SYNC_BYPASS) {
      shared.inputs.bypass = value;
    } else if (offset >= INSTR_MEM0 && offset < SM0) {
      shared.program[(offset - INSTR_MEM0) / 4] = value & 0xFFFF;
    } else if (offset >= SM0 && offset < MACHINES_END) {
      configureMachine((offset - SM0) / STRIDE, (offset - SM0) % STRIDE, value);
    }
    for (StateMachine machine : machines) {
      for (int i = 0; machine.enabled && i < shared.program.length; i++) {
        follow(machine.executor.pinsRead(shared.program[i]));
      }
    }
  }

  private int[] slotsAt(int offset) {
    return machines[(offset - MACHINES_END) / 16].executor.slots;
  }

  /**
   * Takes a neighbour's bits that enable some machines, disable them and restart their dividers.
   */
  private void command(int chosen, int deeds) {
    if (chosen != 0 && deeds != 0) {
      int enabled = gather(CTRL) | (deeds & 1) * chosen;
      write(CTRL, (enabled & ~((deeds >> 1 & 1) * chosen)) | ((deeds >> 2) * chosen) << 8);
    }
  }

  private void configureMachine(int n, int register, int value) {
    StateMachine machine = machines[n];
    MachineConfig settings = machine.settings;
    switch (register) {
      case CLKDIV -> settings.clkdiv = value & ~0xFF;
      case EXECCTRL -> {
        settings.execctrl = value & (shared.isExtended ? 0x7FFF_FFFF : 0x7FFF_FF9F);
        machine.state.held = settings.isSticky() ? machine.state.held : 0;
      }
      case SHIFTCTRL -> {
        int kept = value & (shared.isExtended ? ~0x3FE0 : ~0xFFFF);
        boolean rejoined = ((settings.shiftctrl ^ kept) & MachineConfig.JOINS) != 0;
        settings.shiftctrl = kept;
        if (rejoined) {
          machine.executor.tx.clear();
          machine.executor.rx.clear();
          dreqs.levelChanged(txDreq(n));
          dreqs.levelChanged(txDreq(n) + MACHINES);
        }
      }
      case ADDR -> {
        // Read-only.
      }
      case INSTR -> {
        follow(machine.executor.pinsRead(value & 0xFFFF));
        machine.force(value & 0xFFFF, clock.now());
      }
      default -> settings.pinctrl = value;
    }
    settings.refresh();
  }

  private void follow(int read) {
    shared.inputs.adopt(read & ~followed, shared.own(pins.levels()));
    followed |= read;
  }

  private void whilePaused(Runnable change) {
    for (StateMachine machine : machines) {
      machine.pause(clock.now());
      collect(machine);
    }
    change.run();
    for (StateMachine machine : machines) {
      collect(machine);
      machine.resume();
    }
    outputs = withHeld(outputs);
    isContended = findContention();
    shared.exposed = isContended ? -1 : shared.own(pins.listened());
    settle();
  }

  private boolean findContention() {
    for (StateMachine holder : machines) {
      MachineConfig own = holder.settings;
      int held =
          own.outPins()
              | own.setPins()
              | (int) holder.state.held
              | (int) (holder.state.held >>> 32);
      for (StateMachine other : machines) {
        MachineConfig its = other.settings;
        int written = its.sideSetPins() | (other == holder ? 0 : its.outPins() | its.setPins());
        if (own.isSticky()
            && other.enabled
            && (held & written & shared.own(pins.listened())) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns what the outputs become in a cycle in which no machine writes. */
  private long withHeld(long levels) {
    long result = levels;
    for (StateMachine machine : machines) {
      result = withHeld(result, machine.state);
    }
    return result;
  }

  private static long withHeld(long levels, State state) {
    return (levels & ~state.held) | (state.heldOutputs & state.held);
  }

  private void run() {
    do {
      int read = 0;
      for (StateMachine machine : machines) {
        if (machine.due <= clock.now()) {
          machine.step(clock.now());
          read |= machine.state.latched < 0 ? 0 : machine.executor.pinsRead(machine.state.latched);
          outputs = isContended ? withHeld(outputs, machine.state) : outputs;
          collect(machine);
        } else if (isContended) {
          outputs = withHeld(outputs, machine.state);
        }
      }
      if (isContended && withHeld(outputs) != outputs) {
        alarm.ringBy(clock.now() + 1);
      }
      if ((read & ~followed) != 0) {
        startFollowing(read);
      }
      settle();
    } while (alarm.ringsNextAndAlone());
  }

  /** To follow every pin for the sake of EXEC would cost a video program a turn for each pixel. */
  private void startFollowing(int read) {
    pins.listen(shared.ofChip(read));
    follow(read);
  }

  private void collect(StateMachine machine) {
    outputs = (outputs & ~machine.state.written) | (machine.state.outputs & machine.state.written);
    machine.state.written = 0;
    if (machine.state.pulsed != 0) {
      pins.pulse(Pins.PIO0 + index, shared.ofChip(machine.state.pulsed));
    }
    machine.state.toggled = 0;
    machine.state.pulsed = 0;
  }

  /** Shows the rest of the chip what has changed, and asks for the next cycle that matters. */
  private void settle() {
    int raised = (shared.flags & ~shared.cleared) | shared.raised;
    boolean haveChanged = raised != shared.flags;
    shared.raised = 0;
    shared.cleared = 0;
    shared.flags = raised;
    if (haveChanged) {
      wakeAll();
    }
    for (Pio other : neighbours) {
      if (haveChanged || (other.shared.raised | other.shared.cleared) != 0) {
        other.wakeAll();
        other.settle();
      }
    }
    pins.drive(
        Pins.PIO0 + index, shared.ofChip((int) outputs), shared.ofChip((int) (outputs >>> 32)));
    int levels = bit(pending(0) != 0, 0) | bit(pending(1) != 0, 1);
    if (levels != lineLevels) {
      lineLevels = levels;
      irqs.setLine(firstIrq, (levels & 1) != 0);
      irqs.setLine(firstIrq + 1, (levels & 2) != 0);
    }
    plan();
  }

  private void sense() {
    if (((shared.own(pins.levels()) ^ shared.inputs.latest()) & followed) != 0) {
      for (StateMachine machine : machines) {
        machine.rewind(clock.now());
      }
      shared.inputs.change(clock.now(), shared.own(pins.levels()));
      wakeAll();
      plan();
    }
  }

  private void wakeAll() {
    for (StateMachine machine : machines) {
      machine.wake(clock.now());
    }
  }

  private void plan() {
    for (StateMachine machine : machines) {
      alarm.ringBy(Math.max(clock.now() + 1, machine.plan(clock.now())));
    }
  }

  private int pending(int line) {
    int enabled = interrupts[3 * line];
    int raised = (enabled & FIFO_INTERRUPTS) == 0 ? irqFlags() : gather(flags);
    return (raised & enabled) | interrupts[3 * line + 1];
  }

  private int irqFlags() {
    return (shared.flags & (shared.isExtended ? 0xFF : 15)) << 8;
  }

  private int txDreq(int machine) {
    return dreqs.number("PIO" + index + "_TX" + machine);
  }

  private static int bit(boolean set, int position) {
    return set ? 1 << position : 0;
  }
}
