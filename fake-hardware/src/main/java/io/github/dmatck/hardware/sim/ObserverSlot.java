package io.github.dmatck.hardware.sim;

import java.util.EnumSet;
import java.util.Set;

/** Where all parts of one chip find its observer, and the readings of unknowns to follow. */
public final class ObserverSlot {
  private ChipObserver observer = ChipObserver.NONE;
  private Interposer interposer = Interposer.NONE;
  private Master master = Master.core(0);
  private Set<Alternative> alternatives = Set.of();
  private boolean followsAny;
  private final Set<Assumption> settled = EnumSet.noneOf(Assumption.class);
  private final Set<Alternative> facts;

  /** Makes one for a chip of which these readings are known to be true. */
  public ObserverSlot(Set<Reading> known) {
    known.forEach(reading -> settled.add(reading.unknown()));
    facts = Alternative.among(known);
  }

  /** Reports that an unknown matters now, unless it is known of this chip. */
  public void assume(Assumption unknown) {
    if (!settled.contains(unknown)) {
      observer.assumed(unknown);
    }
  }

  /** Returns the present observer. */
  public ChipObserver get() {
    return observer;
  }

  /** Sends all later events to {@code observer}. */
  public void set(ChipObserver observer) {
    this.observer = observer;
  }

  /** Returns what acts in the middle of a core's work. */
  public Interposer interposer() {
    return interposer;
  }

  /** Lets it act from now on, in place of any other. */
  public void interpose(Interposer interposer) {
    this.interposer = interposer;
  }

  /** Returns whose access a block is serving. Outside any, the kit acts for the first core. */
  public Master master() {
    return master;
  }

  /** Says whose access comes next, and returns whose was being served. */
  public Master serve(Master next) {
    Master before = master;
    master = next;
    return before;
  }

  /** Follows these readings from now on, and the likeliest of every other unknown. */
  public void follow(Set<Alternative> alternatives) {
    this.alternatives = alternatives;
    followsAny = !alternatives.isEmpty();
  }

  boolean followsAny() {
    return followsAny;
  }

  /** Tells whether a reading is followed. The caller reports the unknown once it matters. */
  public boolean follows(Alternative reading) {
    return settled.contains(reading.unknown())
        ? facts.contains(reading)
        : followsAny && alternatives.contains(reading);
  }

  /** Reports that an unknown matters now, and tells whether this reading of it is followed. */
  public boolean chooses(Alternative reading) {
    assume(reading.unknown());
    return follows(reading);
  }
}
