package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.Space;
import io.github.dmatck.image.Named;
import org.jspecify.annotations.Nullable;

/** USE-1 and USE-5: a transfer stays within the object in which it began, and that stays alive. */
final class Bounds extends DutyCheck {
  private static final int FLASH_PAGE = 256;
  private static final int LARGEST_WORD = 4;
  private static final int SMALLEST_POOL = 256;
  private static final String RECOUNT =
      "Count transfers and not bytes, and set the address again before a channel is restarted.";

  /** The channels whose running transfer has too large a count for what a pin may bring. */
  private int exposed;

  private boolean mayUseHeap;

  Bounds(RunState run) {
    super(run);
  }

  @Override
  void started(ChannelRun transfer) {
    exposed = isExposed(transfer) ? exposed | transfer.bit() : exposed & ~transfer.bit();
    mayUseHeap = mayUseHeap || mayLieInHeap(transfer.reads) || mayLieInHeap(transfer.writes);
  }

  @Override
  void ended(ChannelRun transfer) {
    checkExposure(transfer);
  }

  @Override
  void finish(boolean cpuHasStopped) {
    for (ChannelRun transfer : channels.latest()) {
      if (transfer.isRunning()) {
        checkExposure(transfer);
        boolean goesOn =
            cpuHasStopped && channels.outlook(transfer).state() == Outlook.State.COMING;
        foresee(transfer.reads, goesOn);
        foresee(transfer.writes, goesOn);
      }
    }
  }

  /** Takes an access of a pass that its owner does not hold, or that comes after its death. */
  void trespass(Pass pass, Owner owner, int address, long cycle) {
    String access = pass.verb() + " " + pass.nameOf(address);
    pass.settled = true;
    if (owner.dead) {
      String message = access + ", in " + dead(owner) + ".";
      violations.add(draft(Duty.USE_5, pass, message, outlive(owner)).at(cycle, access));
    } else if (!takesRegion(pass, owner)) {
      String side =
          address < (pass.field == null ? owner.start : pass.field.start())
              ? ", before "
              : ", past the end of ";
      report(pass, owner, overrun(pass, owner, access + side).at(cycle, access));
    }
  }

  /** Tells whether any transfer was in memory that an allocator may have handed out. */
  boolean mayUseHeap() {
    return mayUseHeap;
  }

  static String dead(Owner owner) {
    return owner.describe()
        + (owner.kind == Owner.Kind.HEAP
            ? " that was freed"
            : owner.isSupplanted
                ? ", whose scope has ended and whose place is used again"
                : owner.local == null ? " that was popped" : ", whose frame was popped");
  }

  static String outlive(Owner owner) {
    return "Wait for the transfer, or abort it, before "
        + (owner.kind == Owner.Kind.HEAP
            ? "the block is freed."
            : (owner.isSupplanted ? "the scope ends." : "the function returns.")
                + " Or make the buffer static.");
  }

  /** An allocator's pool may be a large static. */
  private static boolean mayLieInHeap(Pass pass) {
    Owner owner = pass.owner;
    return pass.isInSram()
        && (owner == null
            || owner.kind == Owner.Kind.HEAP
            || (owner.kind == Owner.Kind.STATIC
                && owner.end - owner.start >= SMALLEST_POOL
                && (pass.low() > owner.start || pass.high() < owner.end)));
  }

  private boolean isExposed(ChannelRun transfer) {
    return transfer.writes.overruns() && dreqs.outlook(transfer.request).isInput();
  }

  /** The trigger shows the overrun, and only the sender has kept it from happening. */
  private void checkExposure(ChannelRun transfer) {
    Pass pass = transfer.writes;
    Owner owner = pass.owner;
    if (owner != null
        && !pass.settled
        && !pass.redirected
        && ((exposed & transfer.bit()) != 0 || isExposed(transfer))) {
      pass.settled = true;
      DutyViolation violation =
          overrun(pass, owner, "has a count that lets enough input run past the end of ");
      if (pass.high() - pass.low() > sram.size()) {
        violations.add(
            violation.asWarning("An endless count is safe only if it is rewound in time."));
      } else {
        report(pass, owner, violation);
      }
    }
  }

  /** Takes a pass that is still running as the run ends. */
  private void foresee(Pass pass, boolean goesOn) {
    Owner owner = pass.owner;
    if (owner == null || pass.settled || pass.done >= pass.count) {
      return;
    }
    if (owner.dead) {
      String message = "is still waiting to touch " + dead(owner) + ".";
      violations.add(draft(Duty.USE_5, pass, message, outlive(owner)).asWarning(""));
    } else if (goesOn
        && pass.overruns()
        && pass.high() - pass.low() <= Pass.LONGEST
        && !takesRegion(pass, owner)) {
      String verb = "goes on after the program has ended, and " + pass.verb();
      report(pass, owner, overrun(pass, owner, verb + " past the end of "));
    }
  }

  /** Constants in flash share their bytes, and a read may round up to a whole word. */
  private void report(Pass pass, Owner owner, DutyViolation overrun) {
    Named field = pass.field;
    int end = field == null ? owner.end : field.end();
    boolean roundsUp =
        pass.step >= 0 && owner.holds(pass.low(), 1) && pass.high() - end < pass.size;
    boolean sharesConstants = pass.space == Space.FLASH && pass.base != owner.start;
    if (!pass.writes && (roundsUp || sharesConstants)) {
      overrun.asWarning("");
    } else if (field != null && !Fields.excuse(pass, field).isEmpty()) {
      overrun.asWarning(Fields.excuse(pass, field));
    } else if (readsFromLandmark(pass, owner)) {
      overrun.asWarning("It begins where a section does, so it may be meant as a dump.");
    }
    violations.add(overrun);
  }

  private DutyViolation overrun(Pass pass, Owner owner, String opening) {
    return draft(
        Duty.USE_1,
        pass,
        "%s%s. The transfer began at %s, for %s."
            .formatted(
                opening,
                describe(pass.field, owner),
                pass.nameOf(pass.base),
                Words.amount((int) pass.count, pass.size)),
        pass.redirected
            ? "Wait for the channel, or abort it, before it is set up again. A busy one takes the"
                + " new address at once, and keeps its old count."
            : isPointer(owner) ? "Give it the pointer's value, and not its address." : RECOUNT);
  }

  private static String describe(@Nullable Named field, Owner owner) {
    return field == null
        ? owner.describe()
        : field.name() + ", which has " + Words.count(field.layout().size(), "byte");
  }

  /** Tells whether it means a stretch of memory, and not the object that happens to lie first. */
  private boolean takesRegion(Pass pass, Owner owner) {
    int high = (int) pass.high();
    boolean takesPages =
        pass.space == Space.FLASH
            && (pass.base | high) % FLASH_PAGE == 0
            && (owner.start | owner.end) % FLASH_PAGE != 0;
    boolean keepsNothing = pass.transfer.writes.step == 0 && pass.transfer.writes.isInSram();
    return !countsBytes(pass, owner)
        && (takesPages
            || (symbols.isMark(pass.base) && symbols.isMark(high))
            || (readsFromLandmark(pass, owner) && (keepsNothing || pass.base == sram.base())));
  }

  private static boolean countsBytes(Pass pass, Owner owner) {
    return pass.size > 1 && pass.count == owner.end - pass.base;
  }

  /** Tells whether it reads from the start of SRAM or a section, by no measure of its object. */
  private boolean readsFromLandmark(Pass pass, Owner owner) {
    long span = pass.high() - pass.low();
    long bytes = (long) owner.end - owner.start;
    boolean isMeasured =
        span <= LARGEST_WORD * bytes && (span % bytes == 0 || span % FLASH_PAGE != 0);
    return !pass.writes
        && owner.kind == Owner.Kind.STATIC
        && (pass.base == sram.base() || symbols.isMark(pass.base))
        && span >= FLASH_PAGE
        && span <= sram.size()
        && !isMeasured
        && !isPointer(owner);
  }

  private boolean isPointer(Owner owner) {
    if (owner.end - owner.start != 4 || owner.start % 4 != 0 || !sram.holds(owner.start)) {
      return false;
    }
    return chip.peekByte(sram.peek(owner.start, 4)) >= 0;
  }

  private DutyViolation draft(Duty duty, Pass pass, String message, String cure) {
    return violations.draft(duty, pass.transfer, message, cure).in(pass.owner);
  }
}
