// The rp2040js side of src/bin/bench. Answers each line of its input with one line, and times
// only the work itself.
import { createInterface } from "node:readline";
import { RP2040 } from "rp2040js";

const FLASH = 0x10000000;
const VECTORS = FLASH + 0x100;
const SRAM = 0x20000000;
const RETURN = 0x0f000000;
const SOURCE = 0x20010000;
const DESTINATION = 0x20020000;
const STACK_TOP = 0x20041000;
const DMA_READ_ADDR = 0x50000000;
const NANOS_PER_CYCLE = 8;

let segments = [];
let chip;

// RP2040.reset() leaves SRAM and the DMA as they are, so a clean board is a new one.
function cleanBoard() {
  chip = new RP2040();
  for (const { address, bytes } of segments) {
    if (address >= SRAM) {
      chip.sram.set(bytes, address - SRAM);
    } else {
      chip.flash.set(bytes, address - FLASH);
    }
  }
}

// Code that uses no peripheral needs no clock, and is faster without.
function runCore({ core }) {
  const { registers } = core;
  let instructions = 0;
  for (; registers[15] !== RETURN; instructions++) {
    core.executeInstruction();
  }
  return instructions;
}

function runChip({ core, clock }) {
  const { registers } = core;
  let instructions = 0;
  for (; registers[15] !== RETURN; instructions++) {
    clock.tick(core.executeInstruction() * NANOS_PER_CYCLE);
  }
  return instructions;
}

function call(run, entry, repeats, hex) {
  const source = Buffer.from(hex, "hex");
  const destination = chip.sram.subarray(DESTINATION - SRAM).subarray(0, source.length);
  chip.sram.set(source, SOURCE - SRAM);
  destination.fill(0);
  chip.core.registers.set([SOURCE, DESTINATION, source.length, Number(repeats)]);
  chip.core.SP = STACK_TOP;
  chip.core.LR = RETURN | 1;
  chip.core.PC = Number(entry) & ~1;
  const start = process.hrtime.bigint();
  const instructions = run(chip);
  const nanos = process.hrtime.bigint() - start;
  const result = chip.core.registers[0] | 0;
  return [nanos, instructions, result, Buffer.from(destination).toString("hex")].join(" ");
}

const commands = {
  load(...words) {
    segments = words
      .map((word) => word.split(":"))
      .map(([address, hex]) => ({ address: Number(address), bytes: Buffer.from(hex, "hex") }));
    cleanBoard();
    return "loaded";
  },
  core: (...words) => call(runCore, ...words),
  chip: (...words) => call(runChip, ...words),
  boot(counter, count) {
    cleanBoard();
    const { core, clock } = chip;
    core.VTOR = VECTORS;
    core.SP = chip.readUint32(VECTORS);
    core.PC = chip.readUint32(VECTORS + 4) & ~1;
    const start = process.hrtime.bigint();
    for (let slices = 0; chip.readUint32(Number(counter)) < Number(count); slices++) {
      if (slices > 100 * Number(count)) {
        throw new Error("the program has stopped counting");
      }
      for (let left = 1000; left > 0; left--) {
        clock.tick(core.executeInstruction() * NANOS_PER_CYCLE);
      }
    }
    return process.hrtime.bigint() - start;
  },
  reset(times) {
    const firstWord = chip.readUint32(FLASH);
    const start = process.hrtime.bigint();
    for (let left = Number(times); left > 0; left--) {
      chip.writeUint32(SOURCE, 1);
      chip.writeUint32(DMA_READ_ADDR, 1);
      cleanBoard();
      const dirt = chip.readUint32(SOURCE) | chip.readUint32(DMA_READ_ADDR);
      if (dirt !== 0 || chip.readUint32(FLASH) !== firstWord) {
        throw new Error("the board is not clean");
      }
    }
    return process.hrtime.bigint() - start;
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...words] = line.split(" ");
  console.log(String(commands[name](...words)));
}
