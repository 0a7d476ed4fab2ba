package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Master;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Writes down what a chip reports. */
public final class Recorder implements ChipObserver {
  /** Everything but the DMA's successful accesses, in order. */
  public final List<String> events = new ArrayList<>();

  public final List<Access> reads = new ArrayList<>();
  public final List<Access> writes = new ArrayList<>();
  public final List<Integer> unmodelled = new ArrayList<>();
  public final Set<Assumption> assumed = EnumSet.noneOf(Assumption.class);

  private final Chip chip;
  private final Clock clock;

  /** One read or write by the DMA. */
  public record Access(long cycle, int channel, int address, int value) {}

  Recorder(Chip chip) {
    this.chip = chip;
    this.clock = chip.clock();
  }

  @Override
  public void cpuLoad(int core, int address, int size, int value) {
    events.add(String.format("load %X/%d %X", address, size, value));
  }

  @Override
  public void cpuStore(int core, int address, int size, int value) {
    events.add(String.format("store %X/%d %X", address, size, value));
  }

  @Override
  public void registerRead(int core, int address, int value) {
    events.add(String.format("%s -> %X", chip.registerName(address), value));
  }

  @Override
  public void registerWrite(int core, int address, int value) {
    events.add(String.format("%s <- %X", chip.registerName(address), value));
  }

  @Override
  public void fence(int core) {
    events.add("fence");
  }

  @Override
  public void stackRose(int core, int stackPointer) {
    events.add(String.format("stack %X", stackPointer));
  }

  @Override
  public void exceptionEntered(int core, int number) {
    events.add("entered " + number);
  }

  @Override
  public void exceptionReturned(int core, int number) {
    events.add("returned " + number);
  }

  @Override
  public void triggered(Master by, int channel, boolean byChain) {
    events.add("triggered " + channel + (byChain ? " by " + by.index() : ""));
  }

  @Override
  public void dmaRead(int channel, int address, int size, int value) {
    reads.add(new Access(clock.now(), channel, address, value));
  }

  @Override
  public void dmaWrite(int channel, int address, int size, int value) {
    writes.add(new Access(clock.now(), channel, address, value));
  }

  @Override
  public void dmaFault(int channel, int address, boolean write) {
    events.add(String.format("%s fault %X", write ? "write" : "read", address));
  }

  @Override
  public void ended(int channel, Ending ending) {
    events.add(ending + " " + channel);
  }

  @Override
  public void assumed(Assumption assumption) {
    events.add("assumed " + assumption);
    assumed.add(assumption);
  }

  @Override
  public void unmodelled(int address) {
    unmodelled.add(address);
  }
}
