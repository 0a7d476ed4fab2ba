package io.github.dmatck.firmware;

import io.github.dmatck.hardware.bus.Halt;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.cpu.Core;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.subject.Panic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Calls firmware and answers its calls back, from one reset to the next. */
final class Guest {
  private static final int RETURN = Core.HOST_WINDOW;
  private static final int SAY = Core.HOST_WINDOW + 0x04;
  private static final int PANIC = Core.HOST_WINDOW + 0x08;
  private static final int FAULT = Core.HOST_WINDOW + 0x0C;
  private static final int FREE = Core.HOST_WINDOW + 0x10;
  private static final int MEANWHILE = Core.HOST_WINDOW + 0x14;
  private static final int THUMB = 1;

  private final Core core;
  private final Message message;
  private final List<Memory> owned = new ArrayList<>();
  private final BitSet freed = new BitSet();
  private final Map<Integer, Runnable> services = new HashMap<>();
  private @Nullable Panic panic;
  private boolean hasControl;

  Guest(Rp2040 chip) {
    core = chip.core();
    message = new Message(chip);
    core.runHandlersWith(this::runHandler);
  }

  /** Returns the halt for an adapter that breaks the firmware interface. */
  static Halt broken(String how) {
    return new Halt(Halt.Reason.FAULT, "the adapter is wrong: " + how);
  }

  /** Calls a function of two arguments on the present stack, and returns its result. */
  int call(int function, int first, int second) {
    return call(function, first, second, null);
  }

  /**
   * Calls a function that may call back to the caller's code.
   *
   * @param meanwhile runs that code, which may call in again, and tells whether it succeeded
   */
  int call(int function, int first, int second, @Nullable BooleanSupplier meanwhile) {
    rethrowPanic();
    message.clear();
    int stackPointer = core.register(Core.SP);
    core.setRegister(0, first);
    core.setRegister(1, second);
    core.setRegister(Core.LR, RETURN | THUMB);
    core.jump(function);
    runToReturn(meanwhile);
    if (core.register(Core.SP) != stackPointer) {
      throw broken("a function returned with the stack pointer moved");
    }
    return core.register(0);
  }

  private void runHandler() {
    rethrowPanic();
    message.clear();
    runToReturn(null);
  }

  private void runToReturn(@Nullable BooleanSupplier meanwhile) {
    hasControl = true;
    try {
      for (int reached = core.run(); reached != RETURN; reached = core.run()) {
        // A nested call overwrites the link register, but keeps those that the guest relies on.
        int back = core.register(Core.LR);
        answer(reached, meanwhile);
        core.jump(back);
      }
    } finally {
      hasControl = false;
    }
  }

  /** Answers a profile's own calls back, at an offset in the host window. */
  void serve(int offset, Runnable service) {
    services.put(offset, service);
  }

  /** Runs the caller's code from within a service. That code may call in again. */
  int yieldTo(IntSupplier code) {
    hasControl = false;
    int result = code.getAsInt();
    // The caller's code may have caught the panic of a nested call.
    rethrowPanic();
    message.clear();
    hasControl = true;
    return result;
  }

  /** Tells whether the firmware is running, and not the kit or the caller's code. */
  boolean hasControl() {
    return hasControl;
  }

  /** Returns what the firmware said during the last call. */
  String said() {
    return message.toString();
  }

  /** Returns the id, from 1 up, by which the firmware may free this memory. */
  int handOver(Memory memory) {
    owned.add(memory);
    return owned.size();
  }

  boolean hasFreed(int id) {
    return freed.get(id);
  }

  private void answer(int reached, @Nullable BooleanSupplier meanwhile) {
    switch (reached) {
      case SAY -> message.append(core.register(0), core.register(1));
      case PANIC -> throw panicked();
      case FAULT -> throw broken(said());
      case FREE -> free(core.register(0));
      case MEANWHILE -> core.setRegister(0, runCallersCode(meanwhile) ? 0 : 1);
      default -> {
        Runnable service = services.get(reached - Core.HOST_WINDOW);
        if (service == null) {
          throw broken(String.format("it called 0x%08X, where the kit has nothing", reached));
        }
        service.run();
      }
    }
  }

  private Panic panicked() {
    String words = said();
    message.clear();
    message.append(core.register(0), core.register(1));
    String file = SourcePaths.shorten(said());
    String line = Integer.toUnsignedString(core.register(2));
    panic = new Panic(file.isEmpty() ? words : words + " (" + file + ":" + line + ")");
    return panic;
  }

  private void free(int id) {
    if (id < 1 || id > owned.size()) {
      throw broken("it freed buffer " + Integer.toUnsignedString(id) + ", which it never owned");
    }
    freed.set(id);
    owned.get(id - 1).free();
  }

  private boolean runCallersCode(@Nullable BooleanSupplier meanwhile) {
    if (meanwhile == null) {
      throw broken("it ran the caller's code outside run_scoped");
    }
    return yieldTo(() -> meanwhile.getAsBoolean() ? 1 : 0) == 1;
  }

  private void rethrowPanic() {
    if (panic != null) {
      throw panic;
    }
  }
}
