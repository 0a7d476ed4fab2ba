package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.ledger.Loan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a pass, lent from its trigger until the program has seen its end (USE-4). An access
 * ahead of the DMA is an error once the DMA arrives. One behind it, and unordered, is a warning.
 */
final class PassLoan extends Loan {
  private static final int MOST_SUSPECTS = 16;

  /** In bytes of code. A compiler may peel or unroll a polling loop, and so copy its load. */
  private static final int LONGEST_POLL = 256;

  /** A search for the end of a text loads at most so many bytes past it. */
  private static final int FRONTIER = 4;

  /** A loop that goes over the same words so many more times is waiting for one of them. */
  private static final int SEARCH_ROUNDS = 3;

  private static final String AWAIT =
      "Wait for the end of the transfer (BUSY clear, or its interrupt) before the buffer is"
          + " touched. Where buffers take turns, use the one that has just ended.";

  private static final String TELL =
      "Have the core that sees the end tell the other: through the FIFO, a lock or a flag.";
  private static final String STAY_BEHIND =
      "Read the channel's progress first, and stay behind it.";

  final Pass pass;
  final Laps.Lap lap;
  final int low;
  final int high;
  private final Consumer<PassLoan> onceOver;
  private final RunState run;
  private final List<Suspect> suspects = new ArrayList<>();

  /** The first access of the DMA that a suspect awaits. */
  private long nextAwaited = Long.MAX_VALUE;

  /** How far the core whose access is being judged knows the DMA to be. */
  private long seen;

  /** Whether the program has learnt something by polling the memory itself. */
  private boolean isPolled;

  /** The first access behind the DMA that only time orders. */
  private @Nullable Suspect late;

  /** For a ring whose progress the program follows, how far the DMA was at its last load. */
  private long doneAtLastLoad;

  /** Whether the program reads a ring for its latest words, wherever the DMA is. */
  private boolean isHistory;

  /** The first access ahead of the DMA by one instruction. */
  private static final class Suspect {
    final Where where;
    final boolean stores;
    final int address;
    final long index;

    /** How far the program knew the DMA to be. */
    final long seen;

    int lastAddress;
    long lastIndex;
    boolean isAtFrontier;

    /** Whether it went on to another word while its last had yet to land. */
    boolean sweeps;

    /** How often it has come back to its first word with the DMA further on, and how far. */
    int returns;

    long doneAtReturn = -1;

    boolean polls;
    boolean precedesStart;
    @Nullable DutyViolation confirmed;

    Suspect(Where where, boolean stores, int address, long index, long seen) {
      this.where = where;
      this.stores = stores;
      this.address = address;
      this.index = index;
      this.seen = seen;
      lastAddress = address;
      lastIndex = index;
    }

    DutyViolation.Rival rival(Pass pass) {
      String heading = stores ? "The CPU stored" : "The CPU loaded";
      return new DutyViolation.Rival(where, heading, verb() + " " + pass.nameOf(address));
    }

    String verb() {
      return stores ? "stores to" : "loads from";
    }
  }

  PassLoan(Pass pass, int end, Laps.Lap lap, RunState run, Consumer<PassLoan> onceOver) {
    this.onceOver = onceOver;
    this.pass = pass;
    this.lap = lap;
    this.run = run;
    low = pass.low();
    Owner owner = pass.owner;
    high = (int) Math.min(pass.high(), Math.min(end, owner == null ? end : owner.end));
  }

  @Override
  protected long accesses() {
    return pass.done;
  }

  /** A peripheral does not say where in its ring a channel is. */
  @Override
  protected int channels(Clue clue) {
    boolean isLost = clue == Clue.PERIPHERAL && !pass.ended && pass.laps();
    return isLost ? 0 : run.channels.get(pass.transfer.channel).partners;
  }

  @Override
  protected void learnt(int core) {
    if (isOver()) {
      onceOver.accept(this);
    }
  }

  /** Tells whether it has ended, and every core knows. */
  boolean isOver() {
    return pass.ended && !run.chip.anyCpu(cpu -> isUnseenBy(cpu.index()));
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
        suspect.confirmed =
            race(address, "after the CPU " + suspect.verb() + " it, while the buffer is lent")
                .against(suspect.rival(pass))
                .at(cycle, pass.verb() + " " + pass.nameOf(address));
      } else if (suspect.index > pass.done) {
        nextAwaited = Math.min(nextAwaited, suspect.index);
      }
    }
  }

  /** Takes an access within the loan, and tells whether it is a poll that has found its word. */
  boolean cpuAccess(int core, int address, int size, boolean stores, int pc) {
    seen = seenBy(core);
    if (!stores && pass.count == 1 && !pass.transfer.startedByCpu) {
      // A flag at the end of a chain, whose polling began before there was a loan.
      return pass.done > 0;
    }
    if (pass.skips(address, size)) {
      return false;
    }
    long index =
        pass.indexOf(pass.step < 0 ? Math.max(address, low) : Math.min(address + size, high) - 1);
    if (pass.laps()) {
      if (!stores && seen > 0 && !pass.ended && !isHistory) {
        followRing(address, index);
      }
      return false;
    }
    if (index < seen && pass.transfer.isTracked && !pass.ended) {
      lap.markFollowed();
    }
    if (index < seen || index >= (pass.ended ? pass.done : pass.count)) {
      return false;
    }
    lap.touches++;
    Suspect known = suspectAt(pc);
    boolean hasLanded = index < pass.done;
    if (known != null && !hasLanded) {
      known.sweeps |= index != known.lastIndex && known.lastIndex >= pass.done;
    }
    if (known != null && !stores && address == known.address && known.doneAtReturn < pass.done) {
      known.doneAtReturn = pass.done;
      isPolled |= ++known.returns >= SEARCH_ROUNDS;
    }
    boolean isAgain = hasLanded || (known != null && known.lastAddress == address);
    boolean polls = !stores && isAgain && markPolls(address, pc);
    if (known != null && !hasLanded) {
      known.lastAddress = address;
      known.lastIndex = index;
    } else if (!hasLanded) {
      suspect(address, stores, index);
    } else if (!polls && late == null && lap.isClean()) {
      late = new Suspect(run.memory.here(), stores, address, index, seen);
      late.confirmed = lateness(late);
    }
    return polls && hasLanded;
  }

  /** Takes the start of an unrelated channel. One may trail the other on purpose. */
  void meet(PassLoan later) {
    int first =
        Math.max(later.low, pass.wraps() || pass.step < 0 ? low : pass.addressOf(pass.done));
    if ((pass.writes || later.pass.writes)
        && first < Math.min(high, later.high)
        && !pass.ended
        && !pass.skips(later.pass.base, later.pass.size)
        && isOneOff()
        && later.isOneOff()) {
      Where start = later.pass.transfer.start;
      String action = "starts another channel on " + pass.nameOf(first);
      lap.add(
          race(first, "after the CPU starts another channel on it, while the buffer is lent")
              .against(new DutyViolation.Rival(start, "The other channel was started", action))
              .asWarning("Only their speeds order the two channels."),
          start);
    }
  }

  /** Hands over what it has found. */
  void close() {
    for (Suspect suspect : suspects) {
      DutyViolation violation = suspect.confirmed;
      boolean searches = suspect.polls || (isPolled && suspect.isAtFrontier && !suspect.stores);
      boolean isMeant = (searches && !suspect.sweeps) || suspect.returns >= SEARCH_ROUNDS;
      if (violation != null && !isHistory && !isMeant) {
        lap.add(
            suspect.precedesStart
                ? violation.asWarning("The peripheral was started only after the store.")
                : violation,
            suspect.where);
      }
    }
    if (late != null && late.confirmed != null && !isPolled && lap.isClean()) {
      lap.add(late.confirmed, late.where);
    }
  }

  /** Takes a load that comes back to a word. If earlier ones of its loop were ahead, they poll. */
  private boolean markPolls(int address, int pc) {
    boolean any = false;
    for (Suspect suspect : suspects) {
      if (suspect.lastAddress == address
          && !suspect.stores
          && !suspect.sweeps
          && Math.abs(suspect.where.pc() - pc) < LONGEST_POLL) {
        suspect.polls = true;
        any = true;
      }
    }
    isPolled |= any;
    return any;
  }

  private boolean isOneOff() {
    return !pass.settled && !pass.laps() && !lap.isFree();
  }

  /**
   * A reader that takes each word once must stay behind the DMA, and within a lap of it. One that
   * looks at the latest words shows itself in the first lap, when they are not all there yet: it
   * wraps round to the ring's far end, or comes back to a word.
   */
  private void followRing(int address, long index) {
    long slots = (pass.mask + 1L) / pass.size;
    Suspect first = suspects.isEmpty() ? null : suspects.get(0);
    if (first != null && pass.done <= slots) {
      isHistory = index == first.index;
    }
    if (index >= pass.done) {
      isHistory |= (first == null || first.seen == seen) && isFarEnd(index, slots);
      if (first == null) {
        suspect(address, false, index);
      }
    } else if (pass.done - doneAtLastLoad > slots && late == null) {
      late = new Suspect(run.memory.here(), false, address, index, seen);
      late.confirmed =
          run.violations
              .draft(
                  Duty.USE_4,
                  pass.transfer,
                  "went round its ring at "
                      + pass.nameOf(low)
                      + " between two of the CPU's loads, so it overwrote words that were never"
                      + " read.",
                  "Read the ring more often, or make it larger.")
              .in(pass.owner)
              .against(late.rival(pass))
              .asWarning("");
    }
    doneAtLastLoad = pass.done;
  }

  private boolean isFarEnd(long index, long slots) {
    return index > pass.done && index >= slots - Math.max(1, slots / 4);
  }

  private DutyViolation lateness(Suspect access) {
    Owner owner = pass.owner;
    if (owner != null && owner.dead) {
      String message =
          "used " + Bounds.dead(owner) + " before the program had seen the transfer's end.";
      return run.violations
          .draft(Duty.USE_5, pass.transfer, message, Bounds.outlive(owner))
          .in(owner)
          .asWarning("");
    }
    int core = access.where.coreNumber();
    if (seenBy(1 - core) > access.index) {
      String order =
          "before core %s %s it, but only time orders the two: ".formatted(core, access.verb())
              + "core %s saw that, and never told it".formatted(1 - core);
      return race(pass.addressOf(access.index), order, TELL)
          .against(access.rival(pass))
          .asWarning("");
    }
    String order =
        "before the CPU %s it, but only time orders the two: the program never saw the"
            + " transfer's end";
    return race(pass.addressOf(access.index), order.formatted(access.verb()))
        .against(access.rival(pass))
        .asWarning("");
  }

  /** Until a peripheral that needs the program is started, the buffer still holds its old words. */
  private void suspect(int address, boolean stores, long index) {
    Owner owner = pass.owner;
    boolean precedesStart = pass.done == 0 && run.channels.outlook(pass.transfer).isHeldBack();
    if (suspects.size() < MOST_SUSPECTS
        && (owner == null || !owner.dead)
        && (stores || !precedesStart)) {
      Suspect suspect = new Suspect(run.memory.here(), stores, address, index, seen);
      suspect.precedesStart = precedesStart;
      suspect.isAtFrontier = (index - pass.done) * pass.size <= FRONTIER;
      suspects.add(suspect);
      nextAwaited = Math.min(nextAwaited, index);
    }
  }

  private @Nullable Suspect suspectAt(int pc) {
    for (Suspect suspect : suspects) {
      if (suspect.where.pc() == pc && suspect.where.coreNumber() == run.chip.cpu().index()) {
        return suspect;
      }
    }
    return null;
  }

  private DutyViolation race(int address, String order) {
    return race(address, order, pass.laps() ? STAY_BEHIND : AWAIT);
  }

  private DutyViolation race(int address, String order, String cure) {
    String message =
        "%s %s%s %s."
            .formatted(
                pass.verb(),
                pass.nameOf(address),
                pass.owner == null ? "" : ", in " + pass.owner.describe() + ",",
                order);
    return run.violations.draft(Duty.USE_4, pass.transfer, message, cure).in(pass.owner);
  }
}
