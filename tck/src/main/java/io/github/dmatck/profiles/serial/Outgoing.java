package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The frames that the port has sent, beside those that its calls should have. */
final class Outgoing implements SerialEvents {
  private static final int FILLER = -1;

  private record Due(Exchange call, int index) {
    int word() {
      return index < call.toSend.length ? call.toSend[index] & 0xFF : FILLER;
    }
  }

  private record Frame(int word, Moment moment) {}

  private final List<Due> due = new ArrayList<>();
  private final List<Frame> sent = new ArrayList<>();
  private int audited;

  /** Whether a call was cut short, so that nobody knows how many of its frames will go out. */
  private boolean adrift;

  void add(int word, Moment moment) {
    sent.add(new Frame(word, moment));
  }

  int count() {
    return sent.size();
  }

  /** Returns where the next call's frames will stand, unless it is {@link #isAdrift}. */
  int next() {
    return due.size();
  }

  /** Counts the frames that are due and have not been sent. */
  int owed() {
    return Math.max(0, due.size() - sent.size());
  }

  boolean isAdrift() {
    return adrift;
  }

  boolean isBehind() {
    return !adrift && sent.size() < due.size();
  }

  Moment last() {
    return sent.isEmpty() ? Moment.UNTRACED : sent.get(sent.size() - 1).moment();
  }

  void expect(Exchange call, int frames, boolean cutShort) {
    for (int index = 0; index < frames; index++) {
      due.add(new Due(call, index));
    }
    adrift |= cutShort;
  }

  /** Takes the wire at rest, and has the next call's frames start at a position. */
  void realign(int position) {
    due.subList(Math.min(position, due.size()), due.size()).clear();
    audited = Math.min(audited, due.size());
    adrift = false;
  }

  /** Takes the wire at rest as it is, when two calls in a row were cut short. */
  void accept(Exchange call) {
    realign(0);
    expect(call, sent.size(), false);
    audited = sent.size();
  }

  /** Returns the first frame that is wrong or too many or, if {@code atRest}, missing. */
  Optional<Wrong> audit(Exchange latest, boolean atRest, Moment now) {
    for (; audited < sent.size(); audited++) {
      Frame frame = sent.get(audited);
      if (audited >= due.size()) {
        Exchange call = due.isEmpty() || latest.isEmpty() ? latest : due.get(due.size() - 1).call();
        return Optional.of(
            new Wrong(
                call,
                call.name() + " sent more than its " + Words.amount(call.frames(), 1),
                frame.moment()));
      }
      Due word = due.get(audited);
      if (word.word() != FILLER && word.word() != frame.word()) {
        String how =
            "%s sent %s as its byte %s, not %s"
                .formatted(
                    word.call().name(),
                    Words.hex(frame.word()),
                    word.index(),
                    Words.hex(word.word()));
        return Optional.of(new Wrong(word.call(), how, frame.moment()));
      }
    }
    if (atRest && isBehind()) {
      Due word = due.get(sent.size());
      return Optional.of(
          new Wrong(
              word.call(),
              word.call().name()
                  + " sent only "
                  + word.index()
                  + " of its "
                  + Words.amount(word.call().frames(), 1),
              now));
    }
    return Optional.empty();
  }
}
