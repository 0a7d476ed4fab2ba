package io.github.dmatck.hardware.oracle;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.hardware.sim.MemoryMap;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs cases on our own core. */
final class ModelCore {
  private static final int DEADLINE = 1000;
  private static final int WFI = 0xBF30;

  /** Our core blames the branch for these faults, and Unicorn's PC is at the target by then. */
  private static final Pattern BAD_TARGET =
      Pattern.compile("(no code to run at|branch to) 0x(\\p{XDigit}{8})");

  private final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  private final Core core = chip.core();
  private final byte[] background = CoreCase.background();
  private String lastStop = "";

  ModelCore() {
    chip.flash().write(MemoryMap.FLASH_BASE, background);
    chip.sram().write(MemoryMap.SRAM_BASE, background);
    chip.stack().place(Rp2040.MAP.sramEnd(), 0);
    chip.keep();
  }

  CoreOutcome run(CoreCase test) {
    byte[] program = test.program();
    chip.restore();
    writeCode(test.start, program);
    for (int n = 0; n < Core.PC; n++) {
      core.setRegister(n, test.registers[n]);
    }
    for (int n = 0; n < CoreCase.WINDOW_WORDS; n++) {
      chip.sram().poke(CoreCase.WINDOW + 4 * n, 4, test.window[n]);
    }
    core.setFlags(test.flags);
    core.jump(test.start);
    chip.clock().setDeadline(DEADLINE);

    CoreOutcome outcome = new CoreOutcome();
    outcome.words[Core.PC] = runToFault();
    for (int n = 0; n < Core.PC; n++) {
      outcome.words[n] = core.register(n);
    }
    outcome.words[CoreOutcome.FLAGS] = core.flags();
    for (int n = 0; n < CoreCase.WINDOW_WORDS; n++) {
      outcome.words[CoreOutcome.WINDOW + n] = chip.sram().peek(CoreCase.WINDOW + 4 * n, 4);
    }
    int offset = test.start % CoreCase.CODE_BYTES;
    writeCode(test.start, Arrays.copyOfRange(background, offset, offset + program.length));
    return outcome;
  }

  /** Returns the core's words for why the last case ended. */
  String lastStop() {
    return lastStop;
  }

  private int runToFault() {
    try {
      int reached = core.run();
      lastStop = "reached the host";
      return reached | 1;
    } catch (Halt halt) {
      lastStop = halt.getMessage();
      if (halt.reason() == Halt.Reason.OUT_OF_TIME && chip.bus().fetch16(core.pc()) == WFI) {
        // Nothing wakes our core, so wake it by hand.
        chip.clock().setDeadline(chip.clock().now() + DEADLINE);
        core.jump(core.pc() + 2);
        return runToFault();
      }
      if (lastStop.startsWith("SVC") || lastStop.startsWith("exception 11")) {
        // Neither machine has a handler to go to. Unicorn stops at the return address.
        return core.pc() + 2 | 1;
      }
      Matcher target = BAD_TARGET.matcher(lastStop);
      if (!target.find()) {
        return core.pc() | 1;
      }
      int thumb = lastStop.contains("Thumb bit clear") ? 0 : 1;
      return Integer.parseUnsignedInt(target.group(2), 16) | thumb;
    }
  }

  private void writeCode(int address, byte[] code) {
    if (Rp2040.MAP.isFlash(address)) {
      chip.flash().write(address, code);
    } else {
      chip.sram().write(address, code);
    }
  }
}
