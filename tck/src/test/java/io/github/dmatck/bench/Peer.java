package io.github.dmatck.bench;

import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Times a program on rp2040js, in a Node.js process that runs nothing else. */
final class Peer implements AutoCloseable {
  private static final HexFormat HEX = HexFormat.of();

  private final Process node;
  private final PrintWriter commands;
  private final BufferedReader answers;
  private final BenchmarkImage program;
  private long instructions;

  Peer(Path script, BenchmarkImage program) throws IOException {
    this.program = program;
    node =
        new ProcessBuilder("node", script.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    commands = new PrintWriter(node.outputWriter(), true);
    answers = node.inputReader();
    ask(
        program.segments().stream()
            .map(segment -> segment.virtualAddress() + ":" + HEX.formatHex(segment.bytes()))
            .collect(joining(" ", "load ", "")));
  }

  /** Returns the nanoseconds that the work took. */
  long run(Workload work) {
    String command = work.usesDma() ? "chip " : "core ";
    String source = HEX.formatHex(work.source());
    String[] answer =
        ask(command + work.program().entry() + " " + work.repeats() + " " + source).split(" ");
    work.check("rp2040js", new Workload.Result(Integer.parseInt(answer[2]), answer[3]));
    instructions = Long.parseLong(answer[1]);
    return Long.parseLong(answer[0]);
  }

  /** Returns the nanoseconds from reset until the program's symbol has counted so far. */
  long boot(long count) {
    return Long.parseLong(ask("boot " + program.entry() + " " + count));
  }

  /** Returns how many instructions the last run took. */
  long instructions() {
    return instructions;
  }

  /** Returns the nanoseconds that it took to soil the board and clean it, so many times. */
  long reset(int times) {
    return Long.parseLong(ask("reset " + times));
  }

  @Override
  public void close() {
    node.destroy();
  }

  private String ask(String command) {
    commands.println(command);
    try {
      String answer = answers.readLine();
      if (answer == null) {
        throw new IOException("rp2040js ended early; see above");
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
