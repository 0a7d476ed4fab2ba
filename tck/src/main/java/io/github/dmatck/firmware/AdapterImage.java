package io.github.dmatck.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.image.Image;
import io.github.dmatck.image.elf.Segment;
import io.github.dmatck.machine.MemoryPlan;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * An adapter's memory as it is before its first instruction. Each segment is at its run address, so
 * that it needs no start-up code.
 */
final class AdapterImage extends Image {

  private static final int MAX_SEGMENTS = 100;

  /** As in the kit's linker scripts. Each thread has a chip with its own copy of this much. */
  private static final int CODE_END = MemoryMap.FLASH_BASE + (2 << 20);

  private static final String USE_THE_SCRIPT =
      "Link it with the kit's script: -Tdma-tck.x for Rust, -Tdma-tck.ld for C. Or make it a"
          + " program that calls the kit";

  AdapterImage(List<Segment> segments, boolean isProgram, MemoryMap map) throws NotAnAdapter {
    if (segments.size() > MAX_SEGMENTS) {
      throw new NotAnAdapter("it has more than " + MAX_SEGMENTS + " segments", USE_THE_SCRIPT);
    }
    List<Segment> ordered = new ArrayList<>(segments);
    ordered.sort(Comparator.comparingInt(Segment::virtualAddress));
    int end = 0;
    for (Segment segment : ordered) {
      int address = segment.virtualAddress();
      if (isProgram) {
        // It is loaded as for `run`, which refuses what does not fit.
        if (liesIn(segment, MemoryMap.FLASH_BASE, MemoryMap.FLASH_END)
            || liesIn(segment, MemoryMap.SRAM_BASE, map.sramEnd())) {
          add(address, segment.bytes());
        }
        continue;
      }
      if (!liesIn(segment, MemoryMap.FLASH_BASE, CODE_END)
          && !liesIn(segment, MemoryMap.SRAM_BASE, MemoryPlan.USUAL.heap())) {
        throw misplaced(
            segment, "lies outside the first 2 MiB of flash and the first 64 KiB of SRAM");
      }
      if (address < end) {
        throw misplaced(segment, "overlaps another");
      }
      end = address + segment.memorySize();
      add(address, Arrays.copyOf(segment.bytes(), segment.memorySize()));
    }
  }

  /** Reads a word of the thing that an error would call {@code what}. */
  int word(int address, String what) throws NotAnAdapter {
    int word = 0;
    for (int i = 0; i < 4; i++) {
      word |= presentByte(address + i, what) << (8 * i);
    }
    return word;
  }

  /** Reads a pointer that is either null or leads to Thumb code. */
  int function(int address, String what) throws NotAnAdapter {
    int pointer = word(address, what);
    if (pointer != 0 && ((pointer & 1) == 0 || byteAt(pointer) == ABSENT)) {
      throw NotAnAdapter.malformed(
          String.format("%s is 0x%08X, which is not Thumb code of this file", what, pointer));
    }
    return pointer;
  }

  /** Reads UTF-8 up to a NUL. */
  String string(int address, int maxBytes, String what) throws NotAnAdapter {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int i = 0; i <= maxBytes; i++) {
      int next = presentByte(address + i, what);
      if (next == 0) {
        return text.toString(UTF_8);
      }
      text.write(next);
    }
    throw new NotAnAdapter(what + " is longer than " + maxBytes + " bytes", "Shorten it");
  }

  private int presentByte(int address, String what) throws NotAnAdapter {
    int value = byteAt(address);
    if (value == ABSENT) {
      throw NotAnAdapter.malformed(
          String.format("%s reaches 0x%08X, outside the file's segments", what, address));
    }
    return value;
  }

  private static boolean liesIn(Segment segment, int start, int end) {
    int address = segment.virtualAddress();
    return address >= start && address < end && segment.memorySize() <= end - address;
  }

  private static NotAnAdapter misplaced(Segment segment, String how) {
    return new NotAnAdapter(
        String.format(
            "its segment at 0x%08X, of %s bytes, %s",
            segment.virtualAddress(), segment.memorySize(), how),
        USE_THE_SCRIPT);
  }
}
