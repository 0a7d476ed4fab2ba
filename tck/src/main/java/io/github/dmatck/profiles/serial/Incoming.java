package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.FarEnd;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The words that a UART's far end has sent, and where among them the driver may stand. After an
 * error or a call that was given up it may have dropped any that had come, so that is a set.
 */
final class Incoming {
  /** A word that was spoilt or lost. */
  static final class Flaw {
    final String name;
    final int word;
    Moment arrival = Moment.UNTRACED;

    /** Whether a read may go on past it. */
    boolean excused;

    boolean reported;

    Flaw(String name, int word) {
      this.name = name;
      this.word = word;
    }
  }

  private static final String OVERRUN = "an overrun";

  private final FarEnd farEnd;
  private final NavigableMap<Integer, Flaw> flaws = new TreeMap<>();
  private BitSet places = new BitSet();
  private int fed;
  private int arrived;
  private SerialStep.@Nullable Spoil spoil;

  Incoming(FarEnd farEnd) {
    this.farEnd = farEnd;
    places.set(0);
  }

  /** Returns a word of the far end's. Any 256 in a row differ. */
  static int word(int position) {
    return (position * 167 + 13) & 0xFF;
  }

  int firstPlace() {
    return places.nextSetBit(0);
  }

  /** Counts the good words that a read can get for certain. */
  int waiting() {
    int last = places.length() - 1;
    return fed - last - flaws.tailMap(last).size();
  }

  /** Counts the words that the driver may not have taken yet. */
  int unsettled() {
    return fed - firstPlace();
  }

  boolean hasFlawAhead() {
    return flaws.ceilingKey(firstPlace()) != null;
  }

  void spoilNext(SerialStep.Spoil step) {
    spoil = step;
  }

  void send(int words) {
    // A driver that drops a spoilt word in silence must not be left waiting for another.
    int[] frames = new int[words <= 0 ? 0 : spoil == null ? words : words + 1];
    Arrays.setAll(frames, i -> word(fed + i));
    if (spoil != null && words > 0) {
      int at = words - 1 - spoil.fromLast() % words;
      frames[at] =
          switch (spoil.fault()) {
            case FRAMING -> frames[at] | UartPort.FRAMING_ERROR;
            case PARITY -> frames[at] | UartPort.PARITY_ERROR;
            case BREAK -> UartPort.BREAK_ERROR | UartPort.FRAMING_ERROR;
          };
      flaws.put(fed + at, new Flaw(nameOf(spoil.fault()), frames[at] & 0xFF));
      spoil = null;
    }
    fed += frames.length;
    farEnd.feed(frames);
  }

  static String nameOf(SerialStep.Fault fault) {
    return "a " + Words.label(fault) + (fault == SerialStep.Fault.BREAK ? "" : " error");
  }

  /** Takes the next frame's arrival, and notes it on the timeline. */
  void arrive(int frame, boolean lost, ScenarioMonitor monitor) {
    if (lost) {
      flaws.put(arrived, new Flaw(OVERRUN, frame & 0xFF));
    }
    Flaw flaw = flaws.get(arrived++);
    Moment moment =
        monitor.noteOnWire(
            () -> "in " + Words.hex(frame & 0xFF) + (flaw == null ? "" : ", with " + flaw.name));
    if (flaw != null) {
      flaw.arrival = moment;
    }
  }

  /** A driver with a ring of its own may find that full, and say so. */
  void allowOverrunReport() {
    Flaw flaw = new Flaw(OVERRUN, word(arrived - 1));
    flaw.excused = true;
    flaws.putIfAbsent(arrived - 1, flaw);
  }

  /** Uses up the flaw that an error reports, and tells whether there was one. */
  boolean explainsError() {
    Flaw cause = null;
    for (Flaw flaw : flaws.subMap(Math.min(firstPlace(), arrived), arrived).values()) {
      cause = cause == null && !flaw.reported ? flaw : cause;
      // One overrun loses many words.
      flaw.reported |=
          cause != null
              && (flaw.equals(cause) || (cause.name.equals(OVERRUN) && flaw.name.equals(OVERRUN)));
    }
    return cause != null;
  }

  /** Has the far end stop, and lets the driver drop whatever has been sent. */
  void loseTrack() {
    fed -= farEnd.fallSilent();
    flaws.tailMap(fed).clear();
    flaws.headMap(arrived).values().forEach(flaw -> flaw.excused = true);
    places.set(firstPlace(), fed + 1);
  }

  /** Moves on by a word that a read has given, and tells whether that can be the next. */
  boolean take(int word, boolean overFlaws) {
    BitSet after = new BitSet();
    for (int place = firstPlace(); place >= 0; place = places.nextSetBit(place + 1)) {
      for (int at = place; at < arrived; at++) {
        Flaw flaw = flaws.get(at);
        if (flaw != null && !flaw.excused && !overFlaws) {
          break;
        }
        if (word == (flaw == null ? word(at) : flaw.word)) {
          after.set(at + 1);
        }
        if (flaw == null) {
          break;
        }
      }
    }
    places = after.isEmpty() ? places : after;
    return !after.isEmpty();
  }

  /** Returns the next flaw that no read may pass in silence. */
  Flaw nextFlaw() {
    return flaws.tailMap(firstPlace()).values().stream()
        .filter(it -> !it.excused)
        .findFirst()
        .orElse(new Flaw(OVERRUN, 0));
  }
}
