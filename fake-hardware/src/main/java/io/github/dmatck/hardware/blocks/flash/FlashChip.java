package io.github.dmatck.hardware.blocks.flash;

import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.Arrays;
import java.util.Set;

/** The commands of a Winbond flash chip of 16 MiB, with a Pico's times (H101 to H103). */
public final class FlashChip {
  /** What the model lacks of it. */
  public static final String LACKED =
      "a flash command other than those that read, program, erase and identify";

  private static final int PAGE = 256;
  private static final int BLOCK = 1 << 16;
  private static final long PAGE_NANOS = 600_000;
  private static final long SECTOR_NANOS = 29_000_000;
  private static final long BLOCK_NANOS = 226_000_000;

  private static final int WRITE_STATUS = 0x01;
  private static final int PROGRAM = 0x02;
  private static final int READ = 0x03;
  private static final int WRITE_DISABLE = 0x04;
  private static final int STATUS = 0x05;
  private static final int WRITE_ENABLE = 0x06;
  private static final int FAST_READ = 0x0B;
  private static final int ERASE_SECTOR = 0x20;
  private static final int SECOND_STATUS = 0x35;
  private static final int UNIQUE_ID = 0x4B;
  private static final int ERASE_HALF_BLOCK = 0x52;
  private static final int JEDEC_ID = 0x9F;
  private static final int ERASE_BLOCK = 0xD8;

  /** What drivers send to end a continuous read, to wake the chip or to reset it. */
  private static final Set<Integer> HARMLESS = Set.of(0x00, 0xFF, 0xAB, 0x66, 0x99, 0x50);

  private static final int QUAD_ENABLED = 2;
  private static final int MAKER_AND_SIZE = 0xEF_4018;
  private static final long SERIAL_NUMBER = 0xE660_0D3A_7C42_2040L;

  /** A command's byte and its address. */
  private static final int HEADER = 4;

  private final Flash flash;
  private final Clock clock;
  private final ClockTree clocks;
  private final Clock.Alarm done;
  private final Runnable lack;
  private final byte[] page = new byte[PAGE];
  private long busyUntil;
  private boolean mayWrite;

  // The command that is under way, and how many of its bytes have come.
  private int command;
  private int address;
  private int bytes;

  /** Makes the chip, which runs {@code lack} for a command that it does not know. */
  public FlashChip(Flash flash, Clock clock, ClockTree clocks, Runnable lack) {
    this.flash = flash;
    this.clock = clock;
    this.clocks = clocks;
    this.lack = lack;
    // It only wakes a core that waits.
    done = clock.newAlarm(this::isBusy);
  }

  /** Takes a byte while it is selected, and returns the one that it sends meanwhile. */
  int exchange(int sent) {
    int index = bytes++;
    if (index == 0) {
      command = isBusy() && sent != STATUS ? 0 : sent;
      address = 0;
      Arrays.fill(page, (byte) -1);
      return 0xFF;
    }
    address = index < HEADER ? address << 8 | sent : address;
    int data = index - HEADER;
    if (command == PROGRAM && data >= 0) {
      page[(address + data) % PAGE] = (byte) sent;
    }
    return 0xFF
        & switch (command) {
          case STATUS -> isBusy() ? 3 : mayWrite ? 2 : 0;
          case SECOND_STATUS -> QUAD_ENABLED;
          case JEDEC_ID -> index < HEADER ? MAKER_AND_SIZE >> (24 - 8 * index) : -1;
          case UNIQUE_ID -> data > 0 ? (int) (SERIAL_NUMBER >> (64 - 8 * data)) : -1;
          case READ -> data >= 0 ? byteAt(address + data) : -1;
          case FAST_READ -> data > 0 ? byteAt(address + data - 1) : -1;
          default -> -1;
        };
  }

  /** Begins a read, as the commands for two or four wires do. */
  void beginRead(int offset) {
    command = READ;
    address = offset;
    bytes = HEADER;
  }

  /** Ends the command, which is when one that writes takes effect. */
  void deselect() {
    switch (bytes == 0 ? 0 : command) {
      case WRITE_ENABLE -> mayWrite = true;
      case WRITE_DISABLE, WRITE_STATUS -> mayWrite = false;
      case PROGRAM, ERASE_SECTOR, ERASE_HALF_BLOCK, ERASE_BLOCK -> write();
      case READ, FAST_READ, STATUS, SECOND_STATUS, UNIQUE_ID, JEDEC_ID -> {
        // They have answered.
      }
      default -> {
        if (bytes != 0 && !HARMLESS.contains(command)) {
          lack.run();
        }
      }
    }
    bytes = 0;
  }

  boolean isBusy() {
    if (clock.now() < busyUntil) {
      done.ringBy(busyUntil);
    }
    return clock.now() < busyUntil;
  }

  /**
   * Erases a region as the ROM does: by blocks where one of that size fits, and else by sectors.
   */
  void erase(int offset, int length, int blockSize) {
    long end = Math.min(MemoryMap.FLASH_SIZE, offset + Integer.toUnsignedLong(length));
    flash.erase(offset, (int) end - offset);
    for (int at = offset; at < end; ) {
      boolean isBlock = blockSize > Flash.SECTOR && at % blockSize == 0 && end - at >= blockSize;
      work(isBlock ? BLOCK_NANOS : SECTOR_NANOS);
      at += isBlock ? blockSize : Flash.SECTOR;
    }
  }

  /** Takes one of the ROM's bytes, and programs a page once that is full. */
  void program(int offset, int value) {
    if (bytes > 0 && offset % PAGE == 0) {
      deselect();
    }
    if (bytes == 0) {
      Arrays.fill(page, (byte) -1);
      command = PROGRAM;
      address = offset;
      bytes = HEADER;
      mayWrite = true;
    }
    exchange(value);
  }

  private void write() {
    if (mayWrite && bytes >= HEADER && command == PROGRAM) {
      flash.program(address & -PAGE, page);
      work(PAGE_NANOS);
    } else if (mayWrite && bytes == HEADER) {
      int size =
          command == ERASE_SECTOR ? Flash.SECTOR : command == ERASE_BLOCK ? BLOCK : BLOCK / 2;
      erase(address & -size, size, size);
    }
    mayWrite = false;
  }

  private void work(long nanos) {
    busyUntil = Math.max(busyUntil, clock.now()) + nanos * clocks.hertz() / ClockTree.SECOND;
  }

  private int byteAt(int offset) {
    return Lanes.extract(flash.word(offset), offset, 1);
  }
}
