// Runs PIO programs on rp2040js for Rp2040jsPioTest, which describes the little-endian words.
import { readFileSync } from "node:fs";
import { RP2040 } from "rp2040js";

const PULL = 0x80a0;

const input = readFileSync(0);
let position = -4;
function take() {
  position += 4;
  return input.readUInt32LE(position);
}

const chip = new RP2040();
const ticks = take();

function runProgram() {
  const pio = new chip.pio[0].constructor(chip, "PIO0", 7, 0);
  const machine = pio.machines[take()];
  for (let address = 0; address < 32; address++) {
    pio.instructions[address] = take();
  }
  [machine.execCtrl, machine.shiftCtrl, machine.pinCtrl] = [take(), take(), take()];
  let word = take();
  const feed = () => {
    while (!machine.txFIFO.full) {
      machine.writeFIFO(word);
      word = (Math.imul(word, 69069) + 1) >>> 0;
    }
  };
  feed();
  machine.executeInstruction(PULL);
  machine.cycles = 0;
  const rows = new Uint32Array(4 * ticks);
  let sum = 0;
  for (let tick = 0; tick < ticks; tick++) {
    if (machine.cycles === tick) {
      feed();
      machine.step();
      while (!machine.rxFIFO.empty) {
        sum = (Math.imul(sum, 31) + machine.readFIFO() + 1) | 0;
      }
    }
    rows.set([pio.pinValues, pio.pinDirections, pio.irq, sum], 4 * tick);
  }
  return Buffer.from(rows.buffer);
}

while (position + 4 < input.length) {
  process.stdout.write(runProgram());
}
