package io.github.dmatck.hardware.blocks.flash;

import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Rom;

/**
 * The block that drives the flash. It also has the registers through which the model's ROM erases
 * and programs.
 */
public abstract class FlashPort extends PlainRegisters {
  final FlashChip chip;
  private final ObserverSlot observer;

  FlashPort(FlashChip chip, ObserverSlot observer, int... atReset) {
    super(Rom.FLASH_HELPER + Rom.PROGRAM_REST + 4, atReset);
    this.chip = chip;
    this.observer = observer;
  }

  /** Tells whether a read of the flash's addresses would now give what the flash holds (H105). */
  public abstract boolean servesXip();

  /** Does what the ROM does to enter or leave XIP. */
  abstract void setXip(boolean on);

  abstract void releaseSelect();

  @Override
  public int read(int address) {
    return offsetOf(address) < Rom.FLASH_HELPER ? super.read(address) : chip.isBusy() ? 1 : 0;
  }

  @Override
  public void write(int address, int value) {
    boolean served = servesXip();
    if (offsetOf(address) < Rom.FLASH_HELPER) {
      super.write(address, value);
    } else {
      help(offsetOf(address) - Rom.FLASH_HELPER, value);
    }
    if (served && !servesXip()) {
      observer.get().xipStopped();
    }
  }

  private void help(int register, int value) {
    int offset = Flash.offsetOf(get(Rom.FLASH_HELPER + Rom.SET_OFFSET));
    switch (register) {
      case Rom.LEAVE_XIP, Rom.ENTER_XIP -> setXip(register == Rom.ENTER_XIP);
      case Rom.RELEASE_SELECT -> releaseSelect();
      case Rom.ERASE -> chip.erase(offset, value, get(Rom.FLASH_HELPER + Rom.SET_BLOCK_SIZE));
      case Rom.PROGRAM_BYTE -> {
        chip.program(offset, value);
        set(Rom.FLASH_HELPER + Rom.SET_OFFSET, offset + 1);
      }
      case Rom.PROGRAM_REST -> chip.deselect();
      default -> set(Rom.FLASH_HELPER + register, value);
    }
  }
}
