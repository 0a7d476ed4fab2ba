// Runs register programs on rp2040js for Rp2040jsDmaTest. Input and output are little-endian
// words, laid out as Rp2040js.java describes.
import { readFileSync } from "node:fs";
import { ConsoleLogger, LogLevel, RP2040 } from "rp2040js";

const SRAM = 0x20000000;
const DMA_SLOT = 0x50000;
const NANOS_PER_CYCLE = 8;

const input = readFileSync(0);
let position = 0;
const takeBytes = (count) => {
  position += count;
  return input.subarray(position - count, position);
};
const takeWord = () => takeBytes(4).readUInt32LE();

const restCycles = takeWord();
const registers = Array.from({ length: takeWord() }, takeWord);
const chip = new RP2040();
chip.logger = new ConsoleLogger(LogLevel.Error, true);

// A new chip takes milliseconds, and only its DMA has changed.
function resetDma() {
  for (const channel of chip.dma.channels) {
    channel.abort();
  }
  chip.dma = new chip.dma.constructor(chip, "DMA");
  chip.peripherals[DMA_SLOT] = chip.dma;
}

function readRegisters() {
  const values = Buffer.alloc(4 * registers.length);
  for (const [n, address] of registers.entries()) {
    values.writeUInt32LE(chip.readUint32(address) >>> 0, 4 * n);
  }
  return values;
}

function runProgram() {
  resetDma();
  const memory = takeBytes(takeWord());
  const start = takeWord() - SRAM;
  chip.sram.set(memory, start);
  const output = [];
  for (let left = takeWord(); left > 0; left--) {
    const [address, size, value] = [takeWord(), takeWord(), takeWord()];
    chip.clock.tick((size === 0 ? restCycles : 1) * NANOS_PER_CYCLE);
    if (size === 0) {
      output.push(readRegisters());
    } else {
      chip[`writeUint${8 * size}`](address, value);
    }
  }
  output.push(chip.sram.subarray(start, start + memory.length));
  return Buffer.concat(output);
}

while (position < input.length) {
  process.stdout.write(runProgram());
}
