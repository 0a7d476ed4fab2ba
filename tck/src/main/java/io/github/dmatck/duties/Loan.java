package io.github.dmatck.duties;

import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.rules.Duty;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a pass, lent from its trigger until the program has seen its end (USE-4). An access
 * ahead of the DMA is an error once the DMA arrives. One behind it, and unordered, is a warning.
 */
final class Loan {
  private static final int MOST_SUSPECTS = 16;

  /** In bytes of code. A compiler may peel or unroll a polling loop, and so copy its load. */
  private static final int LONGEST_POLL = 256;

  private static final String CURE =
      "Wait for the end of the transfer (BUSY clear, or its interrupt) before the buffer is"
          + " touched.";

  final Pass pass;
  final Replays.Buffer buffer;
  final int low;
  final int high;

  private final History history;
  private final List<Suspect> suspects = new ArrayList<>();

  /** The first access of the DMA that a suspect awaits. */
  private long nextAwaited = Long.MAX_VALUE;

  /** For a ring whose progress the program follows, how far the DMA was at its last load. */
  private long doneAtLastLoad;

  /** The first access ahead of the DMA by one instruction. */
  private static final class Suspect {
    final Breach.Rival rival;
    final long index;
    int lastAddress;
    boolean polls;
    boolean precedesStart;
    @Nullable Breach confirmed;

    Suspect(Breach.Rival rival, long index) {
      this.rival = rival;
      this.index = index;
      lastAddress = rival.address();
    }
  }

  Loan(Pass pass, Replays.Buffer buffer, History history) {
    this.pass = pass;
    this.buffer = buffer;
    this.history = history;
    low = pass.low();
    Owner owner = pass.owner;
    high =
        (int)
            Math.min(
                pass.high(),
                Math.min(MemoryMap.SRAM_END, owner == null ? Owner.UNBOUNDED : owner.end));
  }

  /** Tells whether the DMA's next accesses can go by unseen. */
  boolean awaitsNone(long accesses) {
    return pass.done + accesses <= nextAwaited;
  }

  /** Takes the access that the DMA is about to count as done. */
  void dmaAccess(int address, long cycle) {
    if (pass.done < nextAwaited) {
      return;
    }
    nextAwaited = Long.MAX_VALUE;
    for (Suspect suspect : suspects) {
      if (suspect.index == pass.done) {
        suspect.confirmed = race(true, "after", suspect.rival, address, cycle);
      } else if (suspect.index > pass.done) {
        nextAwaited = Math.min(nextAwaited, suspect.index);
      }
    }
  }

  /** Takes an access within the loan, and tells whether it is a poll that has found its word. */
  boolean cpuAccess(int address, int size, boolean stores, int pc, Supplier<Where> here) {
    if (!stores && pass.count == 1 && !pass.startedByCpu) {
      // A flag at the end of a chain, whose polling began before there was a loan.
      return pass.done > 0;
    }
    long index = pass.indexOf(Math.min(address + size, high) - 1);
    if (pass.laps() && !stores && pass.seen > 0) {
      followRing(address, index, here);
    }
    if (pass.laps() || index < pass.seen || index >= (pass.ended ? pass.done : pass.count)) {
      return false;
    }
    Suspect known = suspectAt(pc);
    boolean polls = !stores && markPolls(address, pc, known, index < pass.done);
    if (known != null) {
      known.lastAddress = address;
    }
    Owner owner = pass.owner;
    boolean dead = owner != null && owner.dead;
    if (index >= pass.done) {
      if (known == null && !dead) {
        suspect(new Breach.Rival(here.get(), stores, address), index);
      }
    } else if (polls) {
      return true;
    } else if (buffer.isClean()) {
      warnOfLate(new Breach.Rival(here.get(), stores, address), index);
    }
    return false;
  }

  /** The CPU has given the peripheral an order, before which it may not have asked for a word. */
  void peripheralStarted() {
    for (int i = 0; pass.done == 0 && i < suspects.size(); i++) {
      suspects.get(i).precedesStart = suspects.get(i).rival.kind() == Breach.Rival.Kind.STORE;
    }
  }

  /** Takes the start of an unrelated channel. One may trail the other on purpose. */
  void meet(Loan later) {
    int first = Math.max(later.low, pass.wraps() ? low : pass.addressOf(pass.done));
    if ((pass.writes || later.pass.writes)
        && first < Math.min(high, later.high)
        && !pass.ended
        && isOneOff()
        && later.isOneOff()) {
      Breach.Rival rival = new Breach.Rival(later.pass.start, Breach.Rival.Kind.START, first);
      buffer.add(
          race(true, "after", rival, first, -1)
              .asWarning("Only their speeds order the two channels."));
    }
  }

  /** Hands over what it has found. */
  void close() {
    for (Suspect suspect : suspects) {
      if (suspect.confirmed != null && !suspect.polls) {
        buffer.add(
            suspect.precedesStart
                ? suspect.confirmed.asWarning("The peripheral may be started only after the store.")
                : suspect.confirmed);
      }
    }
  }

  /** Tells whether a load is a poll. If so, the earlier loads of its loop were too. */
  private boolean markPolls(int address, int pc, @Nullable Suspect known, boolean hasLanded) {
    if (known != null ? known.lastAddress != address : !hasLanded) {
      return known != null && known.polls;
    }
    boolean any = false;
    for (Suspect suspect : suspects) {
      if (suspect.lastAddress == address
          && suspect.rival.kind() == Breach.Rival.Kind.LOAD
          && Math.abs(suspect.rival.where().pc() - pc) < LONGEST_POLL) {
        suspect.polls = true;
        any = true;
      }
    }
    return any;
  }

  private boolean isOneOff() {
    return !pass.settled && !pass.laps() && !buffer.isReplayed();
  }

  private void followRing(int address, long index, Supplier<Where> here) {
    long slots = (pass.mask + 1L) / pass.size;
    if (index >= pass.done && !pass.ended && suspects.isEmpty()) {
      suspect(new Breach.Rival(here.get(), false, address), index);
    } else if (pass.done - doneAtLastLoad > slots && !pass.ended && buffer.isClean()) {
      buffer.add(
          new Breach(
              Duty.USE_4,
              false,
              "went round its ring at "
                  + Words.address(low)
                  + " between two of the CPU's loads, so it overwrote words that were never read.",
              "Read the ring more often, or make it larger.",
              pass,
              address,
              -1,
              new Breach.Rival(here.get(), false, address),
              history.latest()));
    }
    doneAtLastLoad = pass.done;
  }

  private void warnOfLate(Breach.Rival rival, long index) {
    Owner owner = pass.owner;
    if (owner != null && owner.dead) {
      buffer.add(
          new Breach(
              Duty.USE_5,
              false,
              "used "
                  + AddressChecks.dead(owner)
                  + " before the program had seen the transfer's end.",
              AddressChecks.outlive(owner),
              pass,
              pass.base,
              -1,
              null,
              history.latest()));
    } else {
      buffer.add(race(false, "before", rival, pass.addressOf(index), -1));
    }
  }

  private void suspect(Breach.Rival rival, long index) {
    if (suspects.size() < MOST_SUSPECTS) {
      suspects.add(new Suspect(rival, index));
      nextAwaited = Math.min(nextAwaited, index);
    }
  }

  private @Nullable Suspect suspectAt(int pc) {
    for (Suspect suspect : suspects) {
      if (suspect.rival.where().pc() == pc) {
        return suspect;
      }
    }
    return null;
  }

  private Breach race(boolean isError, String order, Breach.Rival rival, int address, long cycle) {
    String message =
        "%s %s%s %s the CPU %s it, %s."
            .formatted(
                pass.verb(),
                Words.address(address),
                pass.owner == null ? "" : ", in " + pass.owner.describe() + ",",
                order,
                rival.kind().verb,
                isError
                    ? "while the buffer is lent"
                    : "but only time orders the two: the program never saw the transfer's end");
    return new Breach(
        Duty.USE_4, isError, message, CURE, pass, address, cycle, rival, history.latest());
  }
}
