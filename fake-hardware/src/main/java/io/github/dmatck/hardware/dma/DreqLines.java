package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The handshake by which peripherals pace channels: one credit for each transfer (H37).
 *
 * <p>A line with nothing connected never requests. That is true of the chip too until its
 * peripheral is enabled (H70), and enabling it would touch an unmodelled register.
 */
public final class DreqLines {
  static final int MAX_CREDITS = 63;

  private final transient List<String> names;
  private final ChannelState[] channels;
  private final Pipeline pipeline;
  private final Arbiter arbiter;
  private final PacingTimers timers;
  private final ObserverSlot observer;
  private final @Nullable Fifo[] fifos;

  /** A bit for each busy, paced channel. */
  private int listening;

  /** A bit for each line that has ever asked for more than it could take at the start. */
  private long pulsed;

  private record Fifo(int register, IntSupplier level, Supplier<Outlook> outlook) {}

  DreqLines(
      DmaLayout layout,
      ChannelState[] channels,
      Pipeline pipeline,
      Arbiter arbiter,
      Clock clock,
      ObserverSlot observer) {
    names = layout.requests();
    fifos = new Fifo[names.size()];
    this.channels = channels;
    this.pipeline = pipeline;
    this.arbiter = arbiter;
    this.observer = observer;
    this.timers = new PacingTimers(clock, this, observer);
  }

  /** Returns the number of the request with this name. */
  public int number(String name) {
    int request = names.indexOf(name);
    if (request < 0) {
      throw new IllegalArgumentException("the chip has no request " + name);
    }
    return request;
  }

  /** Returns a request's name in the datasheet, less the "DREQ_", such as "PIO0_TX1". */
  public String name(int request) {
    if (request < DmaLayout.FIRST_TIMER) {
      return isReserved(request) ? "reserved " + request : names.get(request);
    }
    return request == DmaLayout.UNPACED ? "unpaced" : "TIMER" + (request - DmaLayout.FIRST_TIMER);
  }

  /** Tells whether nothing on the chip has this number. */
  public boolean isReserved(int request) {
    return request >= names.size() && request < DmaLayout.FIRST_TIMER;
  }

  /** Connects a FIFO, whose {@code level} is how many accesses to its register it can serve now. */
  public void connect(int dreq, int register, IntSupplier level) {
    connect(dreq, register, level, () -> Outlook.COMING);
  }

  /** Connects a FIFO whose peripheral can say whether it will go on requesting. */
  public void connect(int dreq, int register, IntSupplier level, Supplier<Outlook> outlook) {
    fifos[dreq] = new Fifo(register, level, outlook);
  }

  /** Returns the register of a request's FIFO, or -1 if it has none. */
  public int fifoOf(int request) {
    Fifo fifo = fifoAt(request);
    return fifo == null ? -1 : fifo.register();
  }

  /** Tells whether a request will come again, for any value of TREQ_SEL. */
  public Outlook outlook(int request) {
    if (request >= DmaLayout.FIRST_TIMER) {
      return request == DmaLayout.UNPACED || timers.runs(request - DmaLayout.FIRST_TIMER)
          ? Outlook.COMING
          : Outlook.off("the pacing timer's fraction is 0");
    }
    Fifo fifo = fifoAt(request);
    return fifo == null ? Outlook.off("nothing is set up to raise it") : fifo.outlook().get();
  }

  /** Tells whether a line's peripheral has done any work since reset. */
  public boolean hasPulsed(int request) {
    return (pulsed >> request & 1) != 0;
  }

  /** Says that the FIFO could not serve the access that is being made to it. */
  public void refused(int dreq, Loss loss) {
    if (!observer.master().isCore()) {
      observer.get().lostWord(observer.master().index(), dreq, loss);
    }
  }

  /** Says that a word that came in has found the FIFO full, and is lost. */
  public void overflowed(int dreq) {
    for (int rest = listening; rest != 0; rest &= rest - 1) {
      ChannelState channel = channels[Integer.numberOfTrailingZeros(rest)];
      if ((channel.readAddress & ~3) == fifoOf(dreq)
          && (channel.request() != dreq || !channel.has(Control.EN))) {
        observer.get().lostWord(channel.index, dreq, Loss.OVERFLOWED);
      }
    }
  }

  /** Says that the level has risen by one. */
  public void pulse(int dreq) {
    pulsed |= 1L << dreq;
    for (int rest = listening; rest != 0; rest &= rest - 1) {
      ChannelState channel = channels[Integer.numberOfTrailingZeros(rest)];
      if (channel.request() == dreq) {
        channel.credits = Math.min(MAX_CREDITS, channel.credits + 1);
        arbiter.update(channel);
      }
    }
  }

  /** Says that a word has found the FIFO full, which may give an idle channel credits (H39). */
  public void overran(int dreq) {
    for (ChannelState channel : channels) {
      if (channel.isReady()
          && channel.triggers > 0
          && channel.request() == dreq
          && !isAwaited(dreq)) {
        channel.overranOn = dreq;
      }
    }
  }

  /** Says that the level has jumped, up or down, so that credits must be counted afresh. */
  public void levelChanged(int dreq) {
    for (int rest = listening; rest != 0; rest &= rest - 1) {
      ChannelState channel = channels[Integer.numberOfTrailingZeros(rest)];
      if (channel.request() == dreq) {
        restartHandshake(channel);
      }
    }
  }

  /** Returns how many accesses to a FIFO's register are in flight, and cannot be called back. */
  public int accessesUnderWay(int register) {
    return pipeline.accessesUnderWay(register);
  }

  /** Gives a busy channel the credits that its peripheral's level is worth. */
  void restartHandshake(ChannelState channel) {
    disconnect(channel);
    int treq = channel.request();
    if (channel.isPaced()) {
      listening |= channel.bit;
      if (treq >= DmaLayout.FIRST_TIMER) {
        timers.schedule(treq - DmaLayout.FIRST_TIMER);
      } else if (treq >= fifos.length) {
        channel.credits =
            observer.chooses(Alternative.UNASSIGNED_DREQ_REQUESTS) ? Integer.MAX_VALUE : 0;
      } else {
        boolean stale =
            channel.overranOn == treq && observer.chooses(Alternative.IDLE_CHANNEL_GATHERS_CREDITS);
        channel.credits = stale ? MAX_CREDITS : unclaimedLevel(treq);
      }
    }
    channel.overranOn = -1;
    arbiter.update(channel);
  }

  void disconnect(ChannelState channel) {
    listening &= ~channel.bit;
    channel.credits = 0;
  }

  /** Returns how many more transfers a line's peripheral could serve now. */
  public int unclaimedLevel(int treq) {
    Fifo fifo = fifoAt(treq);
    if (fifo == null) {
      return 0;
    }
    int level = fifo.level().getAsInt() - accessesUnderWay(fifo.register());
    return Math.max(0, Math.min(MAX_CREDITS, level));
  }

  PacingTimers timers() {
    return timers;
  }

  /** Tells whether a line paces a busy channel. */
  public boolean isAwaited(int dreq) {
    for (int rest = listening; rest != 0; rest &= rest - 1) {
      if (channels[Integer.numberOfTrailingZeros(rest)].request() == dreq) {
        return true;
      }
    }
    return false;
  }

  void reset() {
    timers.reset();
    listening = 0;
    pulsed = 0;
  }

  private @Nullable Fifo fifoAt(int request) {
    return request < fifos.length ? fifos[request] : null;
  }
}
