package io.github.dmatck.hardware.blocks;

import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.RegisterBlock;
import io.github.dmatck.hardware.sim.Socket;
import java.util.ArrayList;
import java.util.List;

/** The reset controller (H63). A block's RESET_DONE bit rises as soon as it is released. */
public final class Resets implements RegisterBlock {
  private static final int RESET = 0;
  private static final int WDSEL = 4;
  private static final int RESET_DONE = 8;

  private final int all;

  private final List<Block> blocks = new ArrayList<>();
  private int held;
  private int watchdogSelect;

  /** Makes one that holds all of so many blocks. */
  public Resets(int bits) {
    all = (1 << bits) - 1;
    held = all;
  }

  @Override
  public boolean isCentral() {
    return true;
  }

  private record Block(int bit, Socket socket) {}

  @Override
  public String registerName(int address) {
    String plain =
        switch (offsetOf(address)) {
          case RESET -> "RESETS_RESET";
          case WDSEL -> "RESETS_WDSEL";
          case RESET_DONE -> "RESETS_RESET_DONE";
          default -> String.format("RESETS+0x%03X", offsetOf(address));
        };
    return plain + AtomicAlias.suffix(address);
  }

  /** Puts a block under one bit of RESET. */
  public void govern(int bit, Socket socket) {
    blocks.add(new Block(bit, socket));
    hold(held);
  }

  /** Releases every block that it governs, and waits for them as start-up code does. */
  public void releaseGoverned() {
    int governed = 0;
    for (Block block : blocks) {
      governed |= block.bit();
    }
    release(governed);
  }

  /** Releases the blocks of these bits, and waits for them. */
  public void release(int bits) {
    hold(held & ~bits);
    confirmReleases();
  }

  @Override
  public Presence presenceAt(int address) {
    return offsetOf(address) <= RESET_DONE ? Presence.MODELLED : Presence.UNUSED;
  }

  @Override
  public int read(int address) {
    return switch (offsetOf(address)) {
      case RESET -> held;
      case WDSEL -> watchdogSelect;
      default -> {
        confirmReleases();
        yield ~held & all;
      }
    };
  }

  @Override
  public boolean isStill(int address) {
    return true;
  }

  @Override
  public void write(int address, int value) {
    switch (offsetOf(address)) {
      case RESET -> hold(AtomicAlias.apply(address, held, value) & all);
      case WDSEL -> watchdogSelect = AtomicAlias.apply(address, watchdogSelect, value) & all;
      default -> {
        // RESET_DONE is read-only.
      }
    }
  }

  private static int offsetOf(int address) {
    return address & 0xFFC;
  }

  private void hold(int bits) {
    held = bits;
    for (Block block : blocks) {
      block.socket().setHeldInReset((held & block.bit()) != 0);
    }
  }

  private void confirmReleases() {
    for (Block block : blocks) {
      block.socket().confirmRelease();
    }
  }
}
