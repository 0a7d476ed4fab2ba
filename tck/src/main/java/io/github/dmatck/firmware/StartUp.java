package io.github.dmatck.firmware;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.image.ElfInput;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Segment;
import io.github.dmatck.image.elf.Symbol;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.program.Program;
import io.github.dmatck.subject.Panic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs an adapter that is an ordinary program from reset, until it calls the kit. */
final class StartUp {
  private static final int SERVE = Core.HOST_WINDOW + 0x50;
  private static final int HANDLER = Core.HOST_WINDOW + 0x54;
  private static final int MOST_SECONDS = 10;
  private static final int SLICE = 1 << 20;
  private static final int KIB = 1024;

  /** Is left to the program's heap below the kit's memory, and to its stack above. */
  private static final int MARGIN = 4 * KIB;

  private static final int LEAST_ROOM = 64 * KIB;

  private final Path file;
  private final Program program;
  private final List<Segment> segments;
  private final int heapStart;
  private final int heapEnd;
  private final Sites sites;

  StartUp(Path file, ElfFile elf, Sites sites) {
    this.file = file;
    this.sites = sites;
    program = Program.load(file);
    segments = elf.segments();
    // Some linker scripts, such as arduino-pico's, give the heap a segment with all that is free.
    heapStart = elf.symbol("__end__").map(Symbol::address).orElse(Integer.MAX_VALUE);
    heapEnd = elf.symbol("__HeapLimit").map(Symbol::address).orElse(0);
  }

  /**
   * Returns the memory that the program has left free, or throws {@link UnusableInputException}.
   */
  MemoryPlan runOn(Chip chip) {
    chip.observe(
        new ChipObserver() {
          @Override
          public void unmodelled(int address) {
            throw refusal(chip, "needs " + chip.describeLack(address) + ", which the model lacks");
          }
        });
    chip.clocks().tickEachMicrosecond();
    program.boot(chip);
    try {
      runToTheKit(chip);
    } catch (Panic panic) {
      throw refusal(chip, "panicked: " + panic.getMessage());
    } catch (Halt halt) {
      throw refusal(chip, "faulted: " + halt.getMessage());
    }
    chip.core().handOver();
    chip.stack().allowOthers();
    // What it has printed must not pass for a driver's words.
    long end = chip.clocks().cycleAt(chip.clocks().nanos() + ClockTree.SECOND);
    while ((chip.uart(0).isBusy() || chip.uart(1).isBusy()) && chip.clock().now() < end) {
      chip.clock().tick(KIB);
    }
    return planFor(chip);
  }

  private void runToTheKit(Chip chip) {
    Core core = chip.core();
    Guest guest = new Guest(chip);
    guest.answer(HANDLER - Core.HOST_WINDOW, () -> 0);
    while (chip.clocks().nanos() < MOST_SECONDS * ClockTree.SECOND) {
      Core.Stop stop = core.runUntil(chip.clock().now() + SLICE);
      if (stop == Core.Stop.HOST && core.next() == SERVE) {
        if (chip.nvic().depth() > 0) {
          throw refusal(chip, "called the kit from an interrupt handler");
        }
        return;
      } else if (stop == Core.Stop.HOST) {
        guest.answerDuringStartUp(core.next());
        chip.clock().tick(KIB);
      } else if (stop != Core.Stop.TIME) {
        throw refusal(
            chip,
            stop == Core.Stop.BREAKPOINT ? "stopped at a breakpoint" : "faulted: " + core.fault());
      }
    }
    throw refusal(chip, "has not called the kit after " + MOST_SECONDS + " simulated seconds");
  }

  /** Takes the longest stretch that holds no static, and nothing that start-up has written. */
  private MemoryPlan planFor(Chip chip) {
    int from = 0;
    int room = 0;
    for (int start = chip.sram().base(), at = start; at < chip.sram().end(); at += KIB) {
      if (isUsed(chip, at)) {
        start = at + KIB;
      } else if (at + KIB - start > room) {
        from = start;
        room = at + KIB - start;
      }
    }
    if (room < LEAST_ROOM) {
      throw ElfInput.unusable(
          file,
          "adapter",
          "it leaves the kit only %s KiB of SRAM in one piece. Cut its statics until %s are free."
              .formatted(room / KIB, LEAST_ROOM / KIB));
    }
    MemoryPlan usual = MemoryPlan.USUAL;
    int end = from + room - MARGIN;
    int heap = Math.max(from + MARGIN, end - (usual.end() - usual.heap()));
    int stackTop = end - (usual.end() - usual.stackTop());
    int stack = Math.min(usual.stackTop() - usual.stackLimit(), room / 4 & -KIB);
    return new MemoryPlan(heap, stackTop - stack, stackTop, end);
  }

  private boolean isUsed(Chip chip, int page) {
    boolean isHeap = page >= heapStart && page + KIB <= heapEnd;
    return (chip.stack().pointer() & -KIB) == page
        || (!isHeap
            && segments.stream()
                .anyMatch(
                    it ->
                        it.virtualAddress() < page + KIB
                            && it.virtualAddress() + it.memorySize() > page))
        || !Arrays.equals(chip.sram().read(page, KIB), new byte[KIB]);
  }

  private UnusableInputException refusal(Chip chip, String how) {
    String place = sites.capture(chip).describe();
    return ElfInput.unusable(
        file,
        "adapter",
        "its start-up "
            + how
            + (place.isEmpty() ? "" : " (at " + place + ")")
            + ". 'dma-tck run' shows what it prints.");
  }
}
