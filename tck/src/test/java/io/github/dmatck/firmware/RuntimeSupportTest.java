package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.machine.MemoryPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiled code finds the ROM, the divider and its interrupt handlers as it would on the chip. */
@Tag("firmware")
class RuntimeSupportTest {
  private static final int SERVICE = 0x80;

  private static ElfFile elf;

  private final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  private final Guest guest = new Guest(chip);
  private final List<Object> doubts = new ArrayList<>();

  @BeforeAll
  static void build(@TempDir Path folder) throws IOException, ElfException {
    List<String> arguments =
        List.of("tck/src/test/c/runtime-support.c", "-nostdlib", "-Wl,--no-gc-sections,-e,listen");
    elf = ElfFile.parse(Files.readAllBytes(Gcc.build(folder.resolve("support.elf"), arguments)));
  }

  @BeforeEach
  void load() throws NotAnAdapter {
    new AdapterImage(elf.segments(), false, Rp2040.MAP).loadInto(chip.flash(), chip.sram());
    chip.releaseResets();
    chip.clock().setDeadline(100_000);
    chip.observe(
        new ChipObserver() {
          @Override
          public void assumed(Assumption assumption) {
            doubts.add(assumption);
          }

          @Override
          public void unmodelled(int address) {
            doubts.add(address);
          }
        });
  }

  @AfterEach
  void nothingWasGuessedOrMissing() {
    assertThat(doubts).isEmpty();
  }

  @Test
  void h72h73CallsHelpersThroughTheTable() {
    int from = MemoryPlan.USUAL.heap();
    int to = from + 16;
    chip.sram().write(from, new byte[] {1, 3, 7, 15, 5, 6, 7, 8});

    assertThat(call("copy_and_count", to, from)).isEqualTo(10);
    assertThat(chip.sram().read(to, 8)).containsExactly(1, 3, 7, 15, 5, 6, 0, 0);
  }

  @Test
  void h66DividesWithoutPolling() {
    assertThat(call("divide", -1000, 7)).isEqualTo(-142);
  }

  @Test
  void handlersCallTheKitWhichCallsBackInDuringIdleAndDuringCalls() {
    List<Integer> halves = new ArrayList<>();
    guest.serve(
        SERVICE, () -> halves.add(guest.yieldTo(() -> call("divide", chip.core().register(0), 2))));
    call("listen", 0b11000, 0);

    chip.dma().interrupts().raise(3);
    chip.idle(500);
    assertThat(halves).containsExactly(4);

    chip.dma().interrupts().raise(4);
    assertThat(call("divide", 63, 9)).isEqualTo(7);
    assertThat(halves).containsExactly(4, 8);
    assertThat(chip.nvic().depth()).isZero();
  }

  private int call(String function, int first, int second) {
    return guest.call(elf.symbol(function).orElseThrow().address(), first, second);
  }
}
