package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessSubject;

/** An adapter's table for the {@code process} profile. A function that it lacks is 0. */
final class ProcessTable implements ProfileTable {
  static final int PROFILE = 5;

  private static final int LEAST_SIZE = 56;
  private static final int SIZE = 64;
  private static final int CHECKED_INDEXES = 1;
  private static final int NESTING = 2;
  private static final int VIEW_ADDRESSES = 4;
  private static final int NON_NULL_VIEWS = 8;
  private static final int READ_ONLY_STORES = 16;
  private static final int ALL_FLAGS = 31;

  final int share;
  final int makeDefault;
  final int length;
  final int pointer;
  final int mutablePointer;
  final int enter;
  final int enterMutably;
  final int load;
  final int store;
  final int close;
  final int occupantChanged;
  final int copyTo;
  final int copyFrom;
  private final int flags;

  ProcessTable(Image image, int address) throws NotAnAdapter {
    TableFields fields = new TableFields(image, address, "process", LEAST_SIZE, SIZE);
    flags = fields.known(8, ALL_FLAGS, "flags");
    share = fields.requiredFunction(12, "share");
    makeDefault = fields.function(16, "make_default");
    length = fields.requiredFunction(20, "len");
    pointer = fields.requiredFunction(24, "ptr");
    mutablePointer = fields.requiredFunction(28, "mut_ptr");
    enter = fields.requiredFunction(32, "enter");
    enterMutably = fields.requiredFunction(36, "mut_enter");
    load = fields.requiredFunction(40, "load");
    store = fields.requiredFunction(44, "store");
    close = fields.function(48, "close");
    occupantChanged = fields.function(52, "occupant_changed");
    copyTo = fields.function(56, "copy_to");
    copyFrom = fields.function(60, "copy_from");
    if ((copyTo == 0) != (copyFrom == 0)) {
      throw NotAnAdapter.malformed("its process table has only one of copy_to and copy_from");
    }
  }

  ProcessDeclaration declaration() {
    ProcessDeclaration declared = ProcessDeclaration.usual();
    declared = makeDefault != 0 ? declared : declared.without(Feature.DEFAULT_INSTANCES);
    declared = has(CHECKED_INDEXES) ? declared : declared.without(Feature.CHECKED_INDEXES);
    declared = has(NESTING) ? declared : declared.without(Feature.NESTING);
    declared = copyTo != 0 ? declared.with(Feature.COPIES) : declared;
    return has(NON_NULL_VIEWS) ? declared.with(Feature.NON_NULL_VIEWS) : declared;
  }

  boolean givesViewAddresses() {
    return has(VIEW_ADDRESSES);
  }

  boolean takesStoresThroughAnyView() {
    return has(READ_ONLY_STORES);
  }

  @Override
  public Class<?> spi() {
    return ProcessSubject.class;
  }

  @Override
  public Object bridge(Chip chip, Guest guest) {
    return new ProcessBridge(chip, guest, this);
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
