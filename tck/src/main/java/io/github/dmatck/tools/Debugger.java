package io.github.dmatck.tools;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.CodeWatcher;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.result.Ending;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Stops a replay for GDB: at its start, at breakpoints and watchpoints, at findings and at its end.
 */
public final class Debugger implements ChipObserver, CodeWatcher {
  /** A core that has begun no instruction for so many cycles is asleep. */
  private static final int LONGEST_INSTRUCTION = 64;

  private static final int EVENTS_BETWEEN_LOOKS = 1 << 12;

  private final Packets packets;
  private final GdbSession session;
  private final Deque<Stop> stops;
  private @Nullable Chip chip;

  /** A stop that waits for its core's next instruction, where GDB can find the callers. */
  private GdbSession.@Nullable Pause due = new GdbSession.Pause(0, false, "", "");

  private long dueSince = Clock.NEVER - LONGEST_INSTRUCTION;

  /** For each core, how many instructions it had begun when it was last stopped before one. */
  private final long[] stoppedAt = {-1, -1};

  private int events;
  private boolean isOver;

  private Debugger(Packets packets, List<Stop> stops) {
    this.packets = packets;
    this.stops = new ArrayDeque<>(stops);
    session = new GdbSession(packets);
  }

  /**
   * Serves one GDB on the loopback interface.
   *
   * @param port 0 for any that is free
   * @param listening is told the port once GDB can connect
   */
  public static void serve(Rerun rerun, List<Stop> stops, int port, IntConsumer listening)
      throws IOException {
    Socket connection;
    try (ServerSocket server = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      listening.accept(server.getLocalPort());
      connection = server.accept();
    }
    try (connection) {
      Debugger debugger = new Debugger(new Packets(connection), stops);
      rerun.playWhileWanted(debugger::attach);
      debugger.conclude();
    }
  }

  private void attach(Chip booted) {
    chip = booted;
    booted.tap(this);
    booted.watchCode(this);
  }

  private void conclude() throws IOException {
    String words = due != null ? due.words() : stops.isEmpty() ? "" : stops.getLast().words();
    GdbSession.Pause last =
        new GdbSession.Pause(0, false, "", (words + " The replay is over.").strip());
    if (!isOver && session.serve(chip(), last)) {
      session.exit();
    }
  }

  @Override
  public boolean comesTo(int core, int address) {
    // The second core takes an instruction back while it is ahead of the devices.
    long count = chip().cpu(core).instructions();
    if (count != stoppedAt[core]) {
      GdbSession.Pause pause =
          due != null && due.coreNumber() == core
              ? due
              : session.stepping == core || session.breakpoints.contains(address)
                  ? new GdbSession.Pause(core, false, "", "")
                  : null;
      if (pause != null) {
        stoppedAt[core] = count;
        stop(pause);
      }
    }
    return session.stepping == GdbSession.NONE
        && due == null
        && !session.breakpoints.contains(address);
  }

  @Override
  public void cpuLoad(int core, int address, int size, int value) {
    access(core, address, size, false);
  }

  @Override
  public void cpuStore(int core, int address, int size, int value) {
    access(core, address, size, true);
  }

  @Override
  public void registerRead(int core, int address, int value) {
    access(core, address, Integer.BYTES, false);
  }

  @Override
  public void registerWrite(int core, int address, int value) {
    access(core, address, Integer.BYTES, true);
  }

  @Override
  public void dmaRead(int channel, int address, int size, int value) {
    dmaAccess(channel, address, size, false);
  }

  @Override
  public void dmaWrite(int channel, int address, int size, int value) {
    dmaAccess(channel, address, size, true);
  }

  @Override
  public void stackMoved(int core, int from, int to) {
    Stop side = sideAt(it -> it.coreNumber() == core);
    if (side != null) {
      stopSoon(core, "", side.words());
    }
  }

  @Override
  public void triggered(Master by, int channel, boolean byChain) {
    dmaAccess(channel, 0, 0, false);
  }

  @Override
  public void ended(int channel, Ending ending) {
    dmaAccess(channel, 0, 0, false);
  }

  private void access(int core, int address, int size, boolean writes) {
    Stop side = sideAt(it -> it.coreNumber() == core);
    String watched = watched(address, size, writes);
    if (side != null || !watched.isEmpty()) {
      stop(new GdbSession.Pause(core, true, watched, side == null ? "" : side.words()));
    }
  }

  private void dmaAccess(int channel, int address, int size, boolean writes) {
    Stop side = sideAt(it -> it.channel() == channel);
    String watched = watched(address, size, writes);
    if (side != null) {
      stopSoon(0, watched, side.words());
    } else if (!watched.isEmpty()) {
      stopSoon(
          0,
          watched,
          "DMA channel "
              + channel
              + (writes ? " writes " : " reads ")
              + Words.address(address)
              + ".");
    }
  }

  private String watched(int address, int size, boolean writes) {
    return session.watchpoints.stream()
        .filter(it -> size > 0 && it.sees(address, size, writes))
        .map(it -> it.kind() + ":" + Integer.toHexString(it.address()) + ";")
        .findFirst()
        .orElse("");
  }

  /** Takes any event, and returns the side of a finding that it is, or that has gone by. */
  private @Nullable Stop sideAt(Predicate<TraceEvent> isItsActor) {
    long now = chip().clock().now();
    if (due != null && now > dueSince + LONGEST_INSTRUCTION) {
      stop(due);
    }
    if (++events % EVENTS_BETWEEN_LOOKS == 0 && isInterrupted()) {
      stopSoon(0, "", "Interrupted.");
    }
    Stop next = stops.peek();
    return next != null
            && (now > next.cycle() || (now == next.cycle() && isItsActor.test(next.event())))
        ? stops.remove()
        : null;
  }

  private void stopSoon(int core, String reason, String words) {
    if (due == null) {
      dueSince = chip().clock().now();
      due = new GdbSession.Pause(core, false, reason, words);
      chip().rewatchCode();
    } else if (reason.isEmpty()) {
      due = new GdbSession.Pause(due.coreNumber(), false, due.reason(), due.words() + " " + words);
    }
  }

  private void stop(GdbSession.Pause pause) {
    due = pause.equals(due) ? null : due;
    try {
      isOver = isOver || !session.serve(chip(), pause);
    } catch (IOException gdbHasGone) {
      isOver = true;
    }
    if (isOver) {
      throw new Rerun.Enough();
    }
    chip().rewatchCode();
  }

  private boolean isInterrupted() {
    try {
      return packets.isInterrupted();
    } catch (IOException gdbHasGone) {
      return true;
    }
  }

  private Chip chip() {
    return requireNonNull(chip);
  }
}
