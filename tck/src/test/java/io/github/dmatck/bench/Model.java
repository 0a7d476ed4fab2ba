package io.github.dmatck.bench;

import static io.github.dmatck.hardware.sim.MemoryMap.DMA_BASE;
import static io.github.dmatck.hardware.sim.MemoryMap.FLASH_BASE;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.transfer.WatchedCopy;
import io.github.dmatck.scenario.Schedule;

/** Times a program on the kit's model, with the monitor judging as in a certification. */
final class Model {
  private static final long BUDGET = 1_000_000_000;

  private final Bench bench;
  private final Chip chip;
  private long nanos;
  private Workload.Result result;

  Model(BenchmarkImage program) {
    bench = new Bench(program);
    chip = bench.chip();
  }

  /** Returns the nanoseconds that the work took. */
  long run(Workload work) {
    Observations findings = bench.run(Schedule.FASTEST, null, Rule.XFER_1, () -> call(work));
    if (!findings.violations().isEmpty() || !findings.gaps().isEmpty()) {
      throw new IllegalStateException(
          "the monitor objects: " + findings.violations() + " " + findings.gaps());
    }
    work.check("the model", result);
    return nanos;
  }

  /** Returns the simulated cycles of the last run. */
  long cycles() {
    return chip.clock().now();
  }

  /** Returns the nanoseconds that it took to soil the board and clean it, so many times. */
  long reset(int times) {
    int firstWord = chip.bus().load32(FLASH_BASE);
    Runnable checkAndSoil =
        () -> {
          int dirt = chip.sram().peek(MemoryPlan.USUAL.heap(), 4) | chip.dma().peek(DMA_BASE);
          if (dirt != 0 || chip.bus().load32(FLASH_BASE) != firstWord) {
            throw new IllegalStateException("the board is not clean");
          }
          chip.sram().poke(MemoryPlan.USUAL.heap(), 4, 1);
          chip.dma().write(DMA_BASE, 1);
        };
    long start = System.nanoTime();
    for (int left = times; left > 0; left--) {
      bench.run(Schedule.FASTEST, null, Rule.XFER_1, checkAndSoil);
    }
    return System.nanoTime() - start;
  }

  private void call(Workload work) {
    int bytes = work.source().length;
    WatchedCopy buffers = WatchedCopy.lend(bench, bytes);
    chip.sram().write(buffers.source().address(), work.source());
    Core core = chip.core();
    core.setRegister(0, buffers.source().address());
    core.setRegister(1, buffers.destination().address());
    core.setRegister(2, bytes);
    core.setRegister(3, work.repeats());
    core.setRegister(Core.LR, Core.HOST_WINDOW | 1);
    core.jump(work.program().entry());
    long start = System.nanoTime();
    int reached = bench.call(Action.IDLE.on(work).named(work.program().name()), BUDGET, core::run);
    nanos = System.nanoTime() - start;
    if (reached != Core.HOST_WINDOW) {
      throw new IllegalStateException(work.program().name() + " panicked");
    }
    byte[] destination = chip.sram().read(buffers.destination().address(), bytes);
    result = new Workload.Result(core.register(0), destination);
  }
}
