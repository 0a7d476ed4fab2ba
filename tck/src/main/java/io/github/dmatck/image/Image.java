package io.github.dmatck.image;

import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.Rom;
import io.github.dmatck.hardware.sim.Sram;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The bytes that a file puts in a chip's memory. */
public class Image {
  /** What {@link #byteAt} gives where nothing is loaded. */
  public static final int ABSENT = -1;

  private final List<Part> parts = new ArrayList<>();

  private record Part(int address, ByteBuffer bytes) {}

  /** Tells whether code at an address is the boot ROM's, and so in no file. */
  public static boolean isInRom(int address) {
    return Rom.holds(address);
  }

  public final void add(int address, byte[] bytes) {
    parts.add(new Part(address, ByteBuffer.wrap(bytes)));
  }

  public final void loadInto(Flash flash, Sram sram) {
    for (Part part : parts) {
      if (sram.holds(part.address)) {
        sram.write(part.address, part.bytes().array());
      } else {
        flash.write(part.address, part.bytes().array());
      }
    }
  }

  public final long size() {
    return parts.stream().mapToLong(part -> part.bytes.capacity()).sum();
  }

  public final int lowestAddress() {
    return parts.stream().mapToInt(Part::address).min().orElse(0);
  }

  /** Returns the first address of flash past all that is loaded. */
  public final int flashEnd() {
    return parts.stream()
        .filter(part -> part.address < MemoryMap.SRAM_BASE)
        .mapToInt(part -> part.address + part.bytes.capacity())
        .max()
        .orElse(MemoryMap.FLASH_BASE);
  }

  public final int byteAt(int address) {
    for (Part part : parts) {
      if (Integer.compareUnsigned(address - part.address, part.bytes.capacity()) < 0) {
        return part.bytes.get(address - part.address) & 0xFF;
      }
    }
    return ABSENT;
  }

  /** Returns all ones where nothing is loaded, as erased flash does. */
  public final int halfword(int address) {
    return (byteAt(address + 1) & 0xFF) << 8 | (byteAt(address) & 0xFF);
  }
}
