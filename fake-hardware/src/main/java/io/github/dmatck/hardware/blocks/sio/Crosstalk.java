package io.github.dmatck.hardware.blocks.sio;

import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.Hearsay;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.Revision;
import java.util.Arrays;
import java.util.List;

/**
 * What SIO has for the cores to tell each other: a FIFO each way (H86), the spinlocks (H65) and the
 * RP2350's doorbells.
 */
public final class Crosstalk {
  private static final int BELL_IRQ = 26;
  private static final int HAS_WORD = 1;
  private static final int HAS_ROOM = 2;
  private static final int WROTE_FULL = 4;
  private static final int READ_EMPTY = 8;

  private final int depth;
  private final Hearsay hearsay;
  private final Inbox[] inboxes;
  private final int[] lockStamps = new int[Integer.SIZE];
  private Runnable listener = () -> {};
  private int heldLocks;

  /** What one core has been sent, and its sticky flags. */
  private static final class Inbox {
    final FrameFifo words = new FrameFifo();
    final FrameFifo stamps = new FrameFifo();
    final IrqLines irqs;
    final int irq;
    int errors;
    int bells;
    int bellStamp;

    Inbox(IrqLines irqs, int irq) {
      this.irqs = irqs;
      this.irq = irq;
    }
  }

  /** Connects the cores that have these controllers. */
  public Crosstalk(Revision revision, Hearsay hearsay, List<? extends IrqLines> cores) {
    depth = revision.pick(8, 4);
    this.hearsay = hearsay;
    inboxes = new Inbox[cores.size() > 1 ? cores.size() : 0];
    Arrays.setAll(inboxes, core -> new Inbox(cores.get(core), revision.pick(15 + core, 25)));
  }

  /** Runs {@code listener} after the first core has used either FIFO. */
  public void onFirstCoresUse(Runnable listener) {
    this.listener = listener;
  }

  /** Empties the FIFOs and frees the locks. */
  public void reset() {
    heldLocks = 0;
    for (int core = 0; core < inboxes.length; core++) {
      inboxes[core].words.clear();
      inboxes[core].stamps.clear();
      clearErrors(core);
    }
  }

  /** Tells whether a word waits for a core. */
  public boolean hasWord(int core) {
    return !isAlone() && !inboxes[core].words.isEmpty();
  }

  /** Tells whether a core can send one. */
  public boolean hasRoom(int core) {
    return isAlone() || inboxes[1 - core].words.size() < depth;
  }

  /** Sends a core's word to the other. */
  public void post(int core, int word) {
    if (hasRoom(core)) {
      inboxes[1 - core].words.add(word);
      inboxes[1 - core].stamps.add(hearsay.send(core));
    } else {
      inboxes[core].errors |= WROTE_FULL;
    }
    changedBy(core);
  }

  /** Takes the oldest word that a core was sent, or 0. */
  public int take(int core) {
    int word = 0;
    if (hasWord(core)) {
      word = inboxes[core].words.remove();
      hearsay.receive(core, inboxes[core].stamps.remove());
    } else {
      inboxes[core].errors |= READ_EMPTY;
    }
    changedBy(core);
    return word;
  }

  boolean isAlone() {
    return inboxes.length == 0;
  }

  int status(int core) {
    return (hasWord(core) ? HAS_WORD : 0)
        | (hasRoom(core) ? HAS_ROOM : 0)
        | (isAlone() ? 0 : inboxes[core].errors);
  }

  void clearErrors(int core) {
    if (!isAlone()) {
      inboxes[core].errors = 0;
      changedBy(core);
    }
  }

  int bells(int core) {
    hearsay.receive(core, inboxes[core].bellStamp);
    return inboxes[core].bells;
  }

  /** Has a core set or clear some bells, of its own or of the other. */
  void ring(int core, int owner, int bells, boolean sets) {
    Inbox inbox = inboxes[owner];
    inbox.bells = sets ? inbox.bells | bells : inbox.bells & ~bells;
    hearsay.receive(core, inbox.bellStamp);
    inbox.bellStamp = hearsay.send(core);
    inbox.irqs.setLine(BELL_IRQ, inbox.bells != 0);
  }

  int heldLocks() {
    return heldLocks;
  }

  /** Returns the lock's bit, or 0 if it is held already. */
  int claim(int core, int lock) {
    int claimed = (1 << lock) & ~heldLocks;
    heldLocks |= claimed;
    hearsay.receive(core, lockStamps[lock]);
    return claimed;
  }

  void release(int core, int lock) {
    heldLocks &= ~(1 << lock);
    lockStamps[lock] = hearsay.send(core);
  }

  private void changedBy(int core) {
    for (Inbox inbox : inboxes) {
      inbox.irqs.setLine(inbox.irq, !inbox.words.isEmpty() || inbox.errors != 0);
    }
    if (core == 0) {
      listener.run();
    }
  }
}
