package io.github.dmatck.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What one scenario, or many, showed of a subject's use of the DMA. */
public final class DmaUse {
  /** A kind of job that gets the DMA less than once in so many times mostly does without. */
  private static final int SELDOM = 4;

  private final Map<String, Boolean> moved = new TreeMap<>();
  private final Map<Object, Integer> arrears = new HashMap<>();

  /** Notes that a driver has been given words to move. */
  public void expectOf(String driver) {
    moved.putIfAbsent(driver, false);
  }

  /** Notes that its DMA has moved one. */
  public void movedBy(String driver) {
    moved.put(driver, true);
  }

  /** Counts a job of some kind, such as one driver's reads. */
  public void asked(Object kind) {
    arrears.merge(kind, 1, Integer::sum);
  }

  /** Counts that such a job was given to the DMA. */
  public void served(Object kind) {
    arrears.merge(kind, -SELDOM, Integer::sum);
  }

  public void add(DmaUse other) {
    other.moved.forEach((driver, ran) -> moved.merge(driver, ran, Boolean::logicalOr));
    other.arrears.forEach((kind, count) -> arrears.merge(kind, count, Integer::sum));
  }

  public boolean hasMoved() {
    return moved.containsValue(true);
  }

  /** Returns the drivers that had words to move, and whose DMA never moved one. */
  public List<String> idleDrivers() {
    return moved.entrySet().stream().filter(it -> !it.getValue()).map(Map.Entry::getKey).toList();
  }

  /** Tells whether some kind of job has mostly been done without the DMA. */
  public boolean isSeldom() {
    return arrears.values().stream().anyMatch(it -> it > SELDOM);
  }
}
