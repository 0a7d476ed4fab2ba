package io.github.dmatck.monitor;

import io.github.dmatck.finding.TouchedBuffer;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.finding.Words;
import io.github.dmatck.subject.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The story of a traced run: its steps in words, and its first and last events. */
public final class Trace {
  private static final int FIRST_EVENTS = 500;
  private static final int LAST_EVENTS = 1500;

  private final List<String> steps = new ArrayList<>();
  private final List<Moment> first = new ArrayList<>();
  private final Deque<Moment> last = new ArrayDeque<>();
  private final Map<Violation, Account> accounts = new HashMap<>();
  private int events;

  /** A violation, and the run up to it. */
  public record Account(
      List<String> steps,
      List<Moment> moments,
      List<Evidence> evidence,
      List<TouchedBuffer> buffers) {
    /** Returns the rows to show, with a row that counts those left out wherever some were. */
    public List<TraceEvent> events() {
      SortedMap<Integer, Evidence> rows = new TreeMap<>();
      moments.forEach(moment -> rows.put(moment.order(), moment.shows("")));
      evidence.forEach(side -> rows.put(side.moment().order(), side));
      rows.remove(Moment.UNTRACED.order());
      List<TraceEvent> events = new ArrayList<>();
      int expected = 0;
      boolean wasFolded = false;
      for (Evidence row : rows.values()) {
        Moment moment = row.moment();
        if (moment.order() > expected) {
          String gap = "(" + Words.count(moment.order() - expected, "event") + " not kept)";
          events.add(new TraceEvent(moment.cycle(), TraceEvent.CPU, gap, "", ""));
        }
        expected = moment.order() + 1;
        boolean isFolded = row.why().isEmpty() && moment.site().isInLock();
        if (!isFolded) {
          events.add(eventOf(row));
        } else if (!wasFolded) {
          String place = moment.site().describe();
          events.add(new TraceEvent(moment.cycle(), TraceEvent.CPU, "the SDK locks", place, ""));
        }
        wasFolded = isFolded;
      }
      return events;
    }
  }

  /** Returns the run up to one of its violations. */
  public synchronized Account accountOf(Violation violation) {
    Account account = accounts.get(violation);
    return account == null ? accountSoFar(List.of()) : account;
  }

  synchronized void dropEvents() {
    first.clear();
    last.clear();
    events = 0;
  }

  synchronized void step(String sentence) {
    steps.add(sentence);
  }

  synchronized Moment add(long cycle, int channel, String text, Site site, int address, int size) {
    Moment moment = new Moment(events++, cycle, channel, text, site, address, size);
    if (first.size() < FIRST_EVENTS) {
      first.add(moment);
    } else {
      last.addLast(moment);
      if (last.size() > LAST_EVENTS) {
        last.removeFirst();
      }
    }
    return moment;
  }

  synchronized void record(Violation violation, List<Evidence> evidence, Shadow shadow) {
    accounts.put(violation, account(evidence, touched(evidence, shadow)));
  }

  /** Returns the whole run so far, with these sides of a conflict marked. */
  public synchronized Account accountSoFar(List<Evidence> evidence) {
    return account(evidence, List.of());
  }

  private Account account(List<Evidence> evidence, List<TouchedBuffer> buffers) {
    List<Moment> moments = new ArrayList<>(first);
    moments.addAll(last);
    return new Account(List.copyOf(steps), moments, evidence, buffers);
  }

  private static List<TouchedBuffer> touched(List<Evidence> evidence, Shadow shadow) {
    Map<KitRegion, List<TouchedBuffer.Access>> accesses = new LinkedHashMap<>();
    for (Evidence side : evidence) {
      Moment moment = side.moment();
      KitRegion region = moment.size() > 0 ? shadow.near(moment.address()) : null;
      if (region != null) {
        int offset = moment.address() - region.address();
        accesses
            .computeIfAbsent(region, key -> new ArrayList<>())
            .add(new TouchedBuffer.Access(offset, moment.size(), eventOf(side)));
      }
    }
    List<TouchedBuffer> buffers = new ArrayList<>();
    accesses.forEach(
        (region, all) ->
            buffers.add(
                new TouchedBuffer(
                    region.name(), region.address(), region.bytes(), region.wordSize(), all)));
    return buffers;
  }

  private static TraceEvent eventOf(Evidence row) {
    Moment moment = row.moment();
    String location = moment.site().describe();
    return new TraceEvent(
        moment.cycle(),
        moment.channel(),
        moment.text(),
        location,
        row.why(),
        moment.site().source());
  }
}
