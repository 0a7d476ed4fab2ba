package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.ledger.Ledger;
import io.github.dmatck.ledger.Policy;

/** What is known of one run. Each of its checks extends this, and shares the one state. */
class RunState {
  final Chip chip;
  final Sram sram;
  final DreqLines dreqs;
  final transient Symbols symbols;
  final Ledger<PassLoan> ledger;
  final ChannelLog channels;
  final Owners memory;
  final Handlers handlers;
  final DutyViolations violations;

  /** Makes the state of a chip that has yet to boot. */
  RunState(Chip chip, Symbols symbols) {
    this.chip = chip;
    this.symbols = symbols;
    sram = chip.sram();
    dreqs = chip.dma().dreqs();
    ledger = new Ledger<>(chip.dma(), chip.hearsay(), Policy.NEWS);
    channels = new ChannelLog(chip);
    memory = new Owners(chip, symbols);
    handlers = new Handlers(chip);
    violations = new DutyViolations();
  }

  RunState(RunState run) {
    chip = run.chip;
    symbols = run.symbols;
    sram = run.sram;
    dreqs = run.dreqs;
    ledger = run.ledger;
    channels = run.channels;
    memory = run.memory;
    handlers = run.handlers;
    violations = run.violations;
  }
}
