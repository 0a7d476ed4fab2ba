package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.arm.Core;
import io.github.dmatck.hardware.blocks.sio.Crosstalk;
import io.github.dmatck.hardware.sim.Clock;
import java.util.List;

/**
 * Runs the second core as a device, in short turns. It needs none while it sleeps or waits. Until
 * it is launched, this stands in for its boot ROM (H83).
 */
final class SecondCore {
  // A turn's cycles. One ends at the next device's run if it can, since that may interrupt it.
  private static final int SHORTEST_TURN = 32;
  private static final int LONGEST_TURN = 256;

  /** The words of a launch: 1, the vector table, the stack pointer and the entry. */
  private static final int LAUNCH_WORDS = 4;

  private final Cpu cpu;
  private final Chip chip;
  private final Clock clock;
  private final Crosstalk fifos;
  private final Clock.Alarm alarm;
  private final Runnable sentinel = this::look;
  private final int[] launch = new int[LAUNCH_WORDS];
  private int wordsTaken;
  private boolean isHeld;
  private boolean isInTurn;

  /** Why it cannot go on by itself, if it cannot. */
  private Core.Stop stop = Core.Stop.TIME;

  /** Must be made after the other devices, so that its turn knows when those run next. */
  SecondCore(Chip chip, Crosstalk fifos) {
    this.chip = chip;
    this.fifos = fifos;
    cpu = chip.cpu(1);
    clock = chip.clock();
    alarm = clock.newAlarm(this::run);
    fifos.onFirstCoresUse(this::answer);
    hold(false);
  }

  boolean isLaunched() {
    return wordsTaken == LAUNCH_WORDS;
  }

  /** Asserts or releases its reset. */
  void hold(boolean held) {
    isHeld = held;
    wordsTaken = 0;
    stop = Core.Stop.TIME;
    clock.setSentinel(null);
    while (!held && fifos.hasWord(1)) {
      fifos.take(1);
    }
    if (!held && fifos.hasRoom(1)) {
      reply(0);
    }
  }

  void freeze() {
    isHeld = true;
    clock.setSentinel(null);
  }

  Core.Stop stop() {
    return stop;
  }

  /** Lets it go on after a stop, which its host has dealt with. */
  void resume() {
    stop = Core.Stop.TIME;
    wake();
  }

  /** Gives it a turn as soon as it may have one. */
  void wake() {
    if (isLaunched() && !isInTurn && !isHeld) {
      clock.setSentinel(null);
      alarm.ringBy(Math.max(clock.now() + 1, cpu.clock.now()));
    }
  }

  private void answer() {
    while (!isHeld && !isLaunched() && fifos.hasWord(1) && fifos.hasRoom(1)) {
      int word = fifos.take(1);
      boolean fits = wordsTaken == 0 ? word == 1 : word != 0;
      launch[wordsTaken] = word;
      wordsTaken = fits ? wordsTaken + 1 : 0;
      reply(fits ? word : 0);
      if (isLaunched()) {
        chip.launch(cpu, launch[1], launch[2], launch[3]);
        wake();
      }
    }
  }

  private void reply(int word) {
    fifos.post(1, word);
    chip.cpu(0).nvic.hearEvent();
  }

  private void run() {
    do {
      takeTurn();
    } while (alarm.ringsNextAndAlone());
  }

  private void takeTurn() {
    long now = clock.now();
    if (!isLaunched() || isHeld || stop != Core.Stop.TIME) {
      return;
    }
    if (now < cpu.clock.now()) {
      wake();
      return;
    }
    long room = cpu.nvic.enabledIrqs() == 0 ? LONGEST_TURN : clock.nextEvent() - now;
    clock.setSentinel(null);
    cpu.clock.beginTurn(now);
    isInTurn = true;
    Cpu before = chip.actAs(cpu);
    stop = cpu.core.runUntil(now + Math.max(SHORTEST_TURN, Math.min(room, LONGEST_TURN)));
    chip.actAs(before);
    isInTurn = false;
    if (stop != Core.Stop.TIME) {
      clock.pause();
    } else if (cpu.clock.dozesUntil() == 0) {
      wake();
    } else {
      rest();
    }
  }

  private void rest() {
    alarm.ringBy(cpu.clock.dozesUntil());
    List<Integer> awaited = cpu.core.awaited();
    awaited.stream().filter(chip.sram()::holds).forEach(chip.sram()::heed);
    clock.setSentinel(awaited.isEmpty() ? null : sentinel);
  }

  private void look() {
    if (!cpu.core.stillWaits()) {
      wake();
    }
  }
}
