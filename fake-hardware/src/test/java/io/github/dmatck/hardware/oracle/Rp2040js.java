package io.github.dmatck.hardware.oracle;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/**
 * The DMA of rp2040js, behind {@code src/it/rp2040js/dma-oracle.mjs}.
 *
 * <p>The script reads the cycles of a rest, the registers to read at one, and then programs: each
 * is the memory's contents, its address, and the steps. A list follows its length. The script
 * writes the registers at each rest, and the memory at the end of each program.
 */
final class Rp2040js {
  private static final String CURE =
      "This test needs Node.js and 'npm ci' in src/it/rp2040js, as .ci/install-tools does.";

  private Rp2040js() {}

  static List<DmaOutcome> run(List<DmaProgram> programs, Path scratch) {
    int header = 4 * (2 + DmaProgram.REGISTERS.size());
    int body = programs.stream().mapToInt(p -> p.memory.length + 12 + 12 * p.steps.size()).sum();
    ByteBuffer input = OracleProcess.buffer(header + body);
    input.putInt(DmaProgram.REST_CYCLES).putInt(DmaProgram.REGISTERS.size());
    DmaProgram.REGISTERS.forEach(input::putInt);
    for (DmaProgram program : programs) {
      input.putInt(program.memory.length).put(program.memory).putInt(DmaProgram.MEMORY);
      input.putInt(program.steps.size());
      program.steps.forEach(s -> input.putInt(s.address()).putInt(s.size()).putInt(s.value()));
    }
    String script = OracleProcess.ROOT.resolve("src/it/rp2040js/dma-oracle.mjs").toString();
    ByteBuffer output = OracleProcess.run(List.of("node", script), input, scratch, CURE);
    return programs.stream().map(program -> DmaOutcome.readFrom(output, program)).toList();
  }
}
