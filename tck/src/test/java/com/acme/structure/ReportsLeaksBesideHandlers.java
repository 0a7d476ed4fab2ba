package com.acme.structure;

import io.github.dmatck.hardware.Board;

/** Has other functions that store, in the methods and the class that register a cleaner. */
final class ReportsLeaksBesideHandlers extends Driver {
  private final Handler handler = new Handler();
  private final Leak leak = new Leak();

  ReportsLeaksBesideHandlers(Board board) {
    super(board.cpu());
    CLEANER.register(this, () -> System.err.println("leaked"));
    board.setInterruptHandler(11, () -> cpu.store32(0x5000_040C, 1));
  }

  void withObjects(Board board) {
    board.setInterruptHandler(11, new Handler());
    CLEANER.register(this, new Leak());
  }

  void withFields(Board board) {
    board.setInterruptHandler(12, handler);
    CLEANER.register(this, leak);
  }

  private record Leak() implements Runnable {
    @Override
    public void run() {
      System.err.println("leaked");
    }
  }

  private final class Handler implements Runnable {
    @Override
    public void run() {
      stop();
    }
  }
}
