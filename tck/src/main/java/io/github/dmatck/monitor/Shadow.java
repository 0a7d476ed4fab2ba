package io.github.dmatck.monitor;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.machine.MemoryPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands out regions, and knows for each byte of SRAM which one it is in. */
public final class Shadow {
  /** Nobody's bytes between regions, so that an overrun is seen before it meets a neighbour. */
  private static final int GAP = 32;

  private static final int MAX_REGIONS = 255;

  /** For each byte, 1 + the index of its region, or 0. */
  private final byte[] owners;

  private final int base;

  private final List<KitRegion> regions = new ArrayList<>();

  /** The regions by their owner number, which spares each access a list. */
  private final @Nullable KitRegion[] byOwner = new KitRegion[MAX_REGIONS + 1];

  private final MemoryPlan plan;
  private int heapNext;
  private int framesNext;

  Shadow(Sram sram, MemoryPlan plan) {
    owners = new byte[sram.size()];
    base = sram.base();
    this.plan = plan;
  }

  void reset() {
    regions.forEach(region -> mark(region, 0));
    regions.clear();
    heapNext = plan.heap() + GAP;
    framesNext = plan.stackTop() + GAP;
  }

  /** Tells whether two more regions of so many bytes in all would fit. */
  public boolean hasRoom(long bytes, boolean onStack) {
    int left = onStack ? plan.end() - framesNext : plan.stackLimit() - heapNext;
    return bytes + 4 * GAP <= left && regions.size() + 2 <= MAX_REGIONS;
  }

  /**
   * Makes a region, for which there must be room.
   *
   * @param skew how many bytes past a word boundary it starts
   * @param onStack whether it lies in a frame of the subject's caller
   */
  public KitRegion allocate(String name, int words, int wordSize, int skew, boolean onStack) {
    int address = (onStack ? framesNext : heapNext) + skew;
    KitRegion region = new KitRegion(regions.size(), name, address, words * wordSize, wordSize);
    int next = (region.end() + GAP + 15) & ~15;
    if (onStack) {
      framesNext = next;
    } else {
      heapNext = next;
    }
    regions.add(region);
    byOwner[regions.size()] = region;
    mark(region, regions.size());
    return region;
  }

  /** Makes a region that starts {@code skew} bytes past a multiple of its size, a power of two. */
  public KitRegion allocateAligned(String name, int words, int wordSize, int skew) {
    return allocate(name, words, wordSize, (-heapNext & (words * wordSize - 1)) + skew, false);
  }

  /** Returns the region that holds the byte at {@code address}. */
  @Nullable KitRegion at(int address) {
    int offset = address - base;
    return offset >= 0 && offset < owners.length ? byOwner[owners[offset] & 0xFF] : null;
  }

  /** Returns the region that {@code address} is in or close to. */
  public @Nullable KitRegion near(int address) {
    for (KitRegion region : regions) {
      int offset = address - region.address();
      if (offset >= -GAP / 2 && offset < region.bytes() + GAP / 2) {
        return region;
      }
    }
    return null;
  }

  /** Returns the address, with the word that it is or would be of a region. */
  public String describe(int address) {
    KitRegion region = near(address);
    return Words.address(address) + (region == null ? "" : " (" + region.element(address) + ")");
  }

  private void mark(KitRegion region, int owner) {
    int from = region.address() - base;
    Arrays.fill(owners, from, from + region.bytes(), (byte) owner);
  }
}
