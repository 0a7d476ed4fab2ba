package io.github.dmatck.bench;

import io.github.dmatck.image.elf.ElfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Races the model against rp2040js for {@code src/bin/bench}, and prints the figures. */
public final class Benchmark {
  private static final double CHIP_HERTZ = 125e6;
  private static final int MODEL_RESETS = 50_000;
  private static final int PEER_RESETS = 5;

  private final int rounds;
  private final Path script;

  private Benchmark(int rounds, Path script) {
    this.rounds = rounds;
    this.script = script;
  }

  /**
   * Takes the number of rounds, the peer's script, and the ELF files that sort, copy and keep busy.
   */
  public static void main(String[] arguments) throws IOException, ElfException {
    Benchmark benchmark = new Benchmark(Integer.parseInt(arguments[0]), Path.of(arguments[1]));
    BenchmarkImage sort = BenchmarkImage.read(Path.of(arguments[2]), "sort");
    BenchmarkImage copy = BenchmarkImage.read(Path.of(arguments[3]), "copy");
    benchmark.race("core", "instructions", Workload.sort(sort, 256, 200));
    benchmark.race("round-trip", "copies", Workload.copy(copy, 64, 10_000));
    benchmark.race("dma", "copies", Workload.copy(copy, 4096, 400));
    benchmark.raceResets(copy);
    benchmark.raceProgram(Path.of(arguments[4]));
  }

  private void raceProgram(Path elf) throws IOException, ElfException {
    BusyProgram model = new BusyProgram(elf);
    try (Peer peer = new Peer(script, BenchmarkImage.read(elf, "rounds"))) {
      Race runs =
          Race.of(rounds, () -> rate(1, model.run()), () -> rate(1, peer.boot(model.rounds())));
      print("run", "rounds", runs, model.rounds());
    }
  }

  private void race(String name, String unit, Workload work) throws IOException {
    Model model = new Model(work.program());
    try (Peer peer = new Peer(script, work.program())) {
      Race calls = Race.of(rounds, () -> rate(1, model.run(work)), () -> rate(1, peer.run(work)));
      // Only the model makes the CPU poll, so only without the DMA are the instructions the same.
      print(name, unit, calls, work.usesDma() ? work.repeats() : peer.instructions());
      double hertz = calls.model() * model.cycles();
      print(name + "-cycles-per-second", "%.0f", hertz);
      print(name + "-cycles-vs-125mhz", "%.2f", hertz / CHIP_HERTZ);
    }
  }

  private void raceResets(BenchmarkImage program) throws IOException {
    Model model = new Model(program);
    try (Peer peer = new Peer(script, program)) {
      Race boards =
          Race.of(
              rounds,
              () -> rate(MODEL_RESETS, model.reset(MODEL_RESETS)),
              () -> rate(PEER_RESETS, peer.reset(PEER_RESETS)));
      print("reset", "boards", boards, 1);
    }
  }

  private static double rate(int count, long nanos) {
    return count * 1e9 / nanos;
  }

  private static void print(String name, String unit, Race race, long scale) {
    print(name + "-vs-rp2040js", "%.2f", race.model() / race.peer());
    print(name + "-" + unit + "-per-second", "%.0f", race.model() * scale);
    print(name + "-" + unit + "-per-second-rp2040js", "%.0f", race.peer() * scale);
  }

  private static void print(String name, String format, double value) {
    System.out.println(name + " " + String.format(Locale.ROOT, format, value));
  }
}
