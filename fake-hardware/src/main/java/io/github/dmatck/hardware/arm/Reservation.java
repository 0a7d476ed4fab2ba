package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;

/**
 * What an exclusive load has reserved (M26). A store by anybody else ends it only if that changes
 * the value, which no loop around a compare-and-swap can tell from the chip's way.
 */
final class Reservation {
  private final Bus bus;
  private int address;
  private int value;

  /** 0 while nothing is reserved. */
  private int size;

  Reservation(Bus bus) {
    this.bus = bus;
  }

  void make(int address, int size, int value) {
    this.address = address;
    this.size = size;
    this.value = value;
  }

  /** Ends it, and tells whether an exclusive store may go ahead. */
  boolean use(int address, int size) {
    boolean matches = this.size == size && this.address == address;
    end();
    return matches && bus.sram().holds(address) && bus.sram().peek(address, size) == value;
  }

  /** Tells whether there was one. */
  boolean end() {
    boolean wasOpen = size != 0;
    size = 0;
    return wasOpen;
  }
}
