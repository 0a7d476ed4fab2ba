package io.github.dmatck.firmware;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.arm.Nvic;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.CpuStack;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.image.SourcePaths;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.subject.Panic;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final Sram sram;
  private final CpuStack stack;
  private final Nvic nvic;
  private final Message message;
  private final List<Memory> owned = new ArrayList<>();
  private final BitSet freed = new BitSet();
  private final Map<Integer, Runnable> services = new HashMap<>();
  private @Nullable Panic panic;
  private boolean hasControl;
  private boolean isSettingUp;

  Guest(Chip chip) {
    core = chip.core();
    sram = chip.sram();
    stack = chip.stack();
    nvic = chip.nvic();
    message = new Message(chip);
    core.runHandlersWith(this::runHandler);
  }

  /** Returns the halt for an adapter that breaks the firmware interface. */
  static Halt broken(String how) {
    return new Halt(Halt.Reason.FAULT, "the adapter is wrong: " + how);
  }

  /** Calls a function of a profile's table that runs none of the caller's code. */
  int exchange(int function, int[] words, int outcome, int greatest) {
    return exchange(function, words, outcome, greatest, null);
  }

  /**
   * Calls a function of a profile's table, with a request and a zeroed outcome on the stack.
   *
   * @param words the request, then room for the outcome, which is filled in
   * @param outcome the index at which the outcome starts
   * @param greatest the greatest result that the function may have
   * @param meanwhile runs the caller's code, which may call in again, and tells if it succeeded
   */
  int exchange(
      int function, int[] words, int outcome, int greatest, @Nullable BooleanSupplier meanwhile) {
    if (function == 0) {
      // An Error, because an exception would pass for the subject's refusal.
      throw new AssertionError("the kit called an operation that the firmware does not declare");
    }
    int top = stack.pointer();
    int base = (top - 4 * words.length) & ~7;
    stack.moveTo(base);
    // A nested call may use the caller's array again.
    int[] request = Arrays.copyOf(words, outcome);
    for (int i = 0; i < words.length; i++) {
      sram.poke(base + 4 * i, 4, i < outcome ? request[i] : 0);
    }
    int result = call(function, base, base + 4 * outcome, meanwhile);
    for (int i = 0; i < words.length; i++) {
      words[i] = sram.peek(base + 4 * i, 4);
    }
    if (!Arrays.equals(request, 0, outcome, words, 0, outcome)) {
      throw new Halt(Halt.Reason.FAULT, "the kit's request on the stack was overwritten");
    }
    stack.moveTo(top);
    if (Integer.compareUnsigned(result, greatest) > 0) {
      throw broken(
          String.format(
              "a function returned 0x%X, not %s",
              result, greatest == 1 ? "0 or 1" : "0 to " + greatest));
    }
    return result;
  }

  /** As {@link #exchange}, for a function that returns 0, or 1 to refuse. */
  void exchangeOrRefuse(int function, int[] words, int outcome) {
    exchangeOrRefuse(function, words, outcome, null);
  }

  void exchangeOrRefuse(
      int function, int[] words, int outcome, @Nullable BooleanSupplier meanwhile) {
    if (exchange(function, words, outcome, 1, meanwhile) == 1) {
      throw new Refusal(said());
    }
  }

  /** As {@link #call}, for a function that only sets the HAL up. */
  void setUp(int function, int first, int second) {
    isSettingUp = true;
    call(function, first, second);
    isSettingUp = false;
  }

  boolean isSettingUp() {
    return isSettingUp;
  }

  /** Calls a function of two arguments on the present stack, and returns its result. */
  int call(int function, int first, int second) {
    return call(function, first, second, null);
  }

  private int call(int function, int first, int second, @Nullable BooleanSupplier meanwhile) {
    rethrowPanic();
    message.clear();
    int stackPointer = core.register(Core.SP);
    core.setRegister(0, first);
    core.setRegister(1, second);
    core.setRegister(Core.LR, RETURN | THUMB);
    core.jump(function);
    int handlers = nvic.depth();
    runToReturn(meanwhile, handlers);
    if (core.register(Core.SP) != stackPointer) {
      throw broken("a function returned with the stack pointer moved");
    }
    return core.register(0);
  }

  private void runHandler() {
    rethrowPanic();
    message.clear();
    runToReturn(null, nvic.depth() - 1);
  }

  /** Runs until the kit has control again, when that many {@code handlers} must be active. */
  private void runToReturn(@Nullable BooleanSupplier meanwhile, int handlers) {

    hasControl = true;
    try {
      for (int reached = core.run(); reached != RETURN; reached = core.run()) {
        // A nested call overwrites the link register, but keeps those that the guest relies on.
        int back = core.register(Core.LR) & ~THUMB;
        dispatch(reached, meanwhile);
        // No instruction would run between the two, so no cycle budget would end such a loop.
        if (back != RETURN && Core.isInHostWindow(back)) {
          throw broken("it made one call back to the kit return into another");
        }
        core.jump(back);
      }
    } catch (RuntimeException unwinding) {
      // Not for a halt, whose report names the place where the firmware stopped.
      hasControl = false;
      throw unwinding;
    }
    hasControl = false;
    if (nvic.depth() != handlers) {
      throw broken("it returned to the kit from within an interrupt handler");
    }
  }

  /** Answers a call back that a program makes as it starts up, such as that of a panic. */
  void answerDuringStartUp(int reached) {
    int back = core.register(Core.LR);
    dispatch(reached, null);
    core.jump(back);
  }

  /** Answers a profile's own calls back, at an offset in the host window. */
  void serve(int offset, Runnable service) {
    services.put(offset, service);
  }

  /** As {@link #serve}, for a call back that has a result. */
  void answer(int offset, IntSupplier service) {
    serve(offset, () -> core.setRegister(0, service.getAsInt()));
  }

  /** Returns an argument of the call back that is being served. */
  int argument(int index) {
    return core.register(index);
  }

  /** Runs the caller's code from within a service. That code may call in again. */
  int yieldTo(IntSupplier code) {

    if (Integer.compareUnsigned(stack.pointer(), sram.end()) > 0) {
      throw broken(
          String.format(
              "it ran the caller's code with the stack pointer at 0x%08X", stack.pointer()));
    }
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

  private void dispatch(int reached, @Nullable BooleanSupplier meanwhile) {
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
    panic = new Panic(words, file.isEmpty() ? "" : file + ":" + line);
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
