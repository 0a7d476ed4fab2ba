package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.result.Setup;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one run prints, as lines. It looks for the texts that are expected or rejected. */
final class Transcript {
  private static final int LONGEST_LINE = 1000;
  private static final int MOST_UNECHOED = 64;
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,20}m");

  private final Program program;
  private final Setup setup;
  private final Consumer<String> shown;
  private final Map<Integer, Lines> streams = new TreeMap<>();
  private final Set<String> seen = ConcurrentHashMap.newKeySet();
  private final List<String> wanted;

  /** The lines that one serial port has shown and the other has not, and which that is. */
  private final Deque<String> unechoed = new ArrayDeque<>();

  private int leadingPort;
  private boolean uartHasSpoken;
  private boolean uartHasLog;
  private boolean hasLog;
  private @Nullable Defmt defmt;
  private String problem = "";

  /** Hands each line to {@code shown}, also from another thread. */
  Transcript(Program program, Setup setup, Consumer<String> shown) {
    this.program = program;
    this.setup = setup;
    this.shown = shown;
    wanted = Stream.concat(setup.expected().stream(), setup.rejected().stream()).toList();
  }

  void print(int stream, int b) {
    if (stream == Streams.UART && !uartHasSpoken) {
      uartHasSpoken = true;
      // A log begins with a zero, and a program that has RTT sends it there.
      uartHasLog = b == 0 && program.logsWithDefmt() && program.rttBlock() == 0 && !hasLog;
    }
    if (stream == Streams.LOG ? program.logsWithDefmt() : stream == Streams.UART && uartHasLog) {
      decode(b);
    } else {
      linesOf(stream).add(b);
    }
  }

  private void decode(int b) {
    if (!hasLog) {
      hasLog = true;
      defmt = Defmt.start(program.file(), linesOf(Streams.LOG)::add);
    }
    if (defmt == null) {
      problem = "The log needs defmt-print, which was not found. " + Defmt.HOW_TO_INSTALL;
    } else {
      defmt.write(b);
    }
  }

  private Lines linesOf(int stream) {
    return streams.computeIfAbsent(stream, Lines::new);
  }

  /** Passes on what has come, and looks for texts in lines that have yet to end. */
  void flush() {
    if (!wanted.isEmpty()) {
      streams.values().forEach(Lines::search);
    }
    if (defmt != null) {
      defmt.flush();
    }
  }

  /** Takes the end of the run. Returns why the log could not be read, or "". */
  String close() {
    if (defmt != null && !defmt.close()) {
      problem =
          "The log is cut short, because defmt-print failed. Its version must fit the"
              + " program's defmt.";
    }
    streams.values().forEach(Lines::close);
    return problem;
  }

  /** Says which rejected text has come. */
  Optional<String> rejection() {
    return setup.rejected().stream()
        .filter(seen::contains)
        .findFirst()
        .map(text -> "The program printed '" + text + "', which --reject forbids.");
  }

  /** Says which expected text has not come. */
  Optional<String> disappointment() {
    return setup.expected().stream()
        .filter(text -> !seen.contains(text))
        .findFirst()
        .map(text -> "The program did not print '" + text + "', which --expect asks for.");
  }

  /** A program that prints each line at both its UART and its USB port has it shown once. */
  private boolean isEcho(int stream, String line) {
    if (stream != Streams.UART && stream != Streams.USB) {
      return false;
    }
    while (stream != leadingPort && !unechoed.isEmpty()) {
      if (unechoed.removeFirst().equals(line)) {
        return true;
      }
    }
    leadingPort = stream;
    unechoed.addLast(line);
    if (unechoed.size() > MOST_UNECHOED) {
      unechoed.removeFirst();
    }
    return false;
  }

  private final class Lines {
    private final int stream;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    /** The end of what came before, in which a wanted text may have begun. */
    private String carried = "";

    Lines(int stream) {
      this.stream = stream;
    }

    synchronized void add(int b) {
      boolean continuesCharacter = (b & 0xC0) == 0x80 && line.size() < LONGEST_LINE + 3;
      if (b == '\n' || (line.size() >= LONGEST_LINE && !continuesCharacter)) {
        end(b == '\n' ? "\n" : "");
      }
      if (b != '\n' && b != '\r') {
        line.write(b);
      }
    }

    synchronized void close() {
      if (line.size() > 0) {
        end("");
      }
    }

    synchronized void search() {
      search(carried + text());
    }

    private void search(String recent) {
      wanted.stream().filter(recent::contains).forEach(seen::add);
    }

    private String text() {
      return COLOUR.matcher(line.toString(UTF_8)).replaceAll("");
    }

    private void end(String ending) {
      String text = text();
      line.reset();
      if (!isEcho(stream, text)) {
        shown.accept(text.replace("\t", "    "));
      }
      String recent = carried + text + ending;
      search(recent);
      int longest = wanted.stream().mapToInt(String::length).max().orElse(0);
      carried = recent.substring(Math.max(0, recent.length() - longest));
    }
  }
}
