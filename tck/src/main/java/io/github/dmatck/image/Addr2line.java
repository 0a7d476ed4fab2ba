package io.github.dmatck.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds source lines through an {@code addr2line}, many addresses to a run. Thread-safe. */
public final class Addr2line {
  public static final List<String> PROGRAMS =
      List.of("addr2line", "arm-none-eabi-addr2line", "llvm-addr2line");

  private static final String INLINED = "an inlined function";
  private static final int BATCH = 1000;
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int MAX_OUTPUT_BYTES = 8 << 20;
  private static final Pattern ADDRESS = Pattern.compile("0x0*([0-9a-f]{1,8})");
  private static final Pattern PLACE = Pattern.compile("(.{1,1000}):(\\d{1,9}|\\?)( \\(.*\\))?");

  /** A place in the source. Line 0 is code that the compiler merged from several lines. */
  public record Line(String file, int number, String function) {
    /** Makes a place whose function is not known. */
    public Line(String file, int number) {
      this(file, number, "");
    }
  }

  private final Path elf;
  private final Duration patience;
  private final List<String> programs;
  private final Set<Integer> expected = new LinkedHashSet<>();
  private final Map<Integer, List<Line>> known = new HashMap<>();
  private String options = "-ai";

  /** Uses whichever program is installed. */
  public Addr2line(Path elf) {
    this(elf, PROGRAMS, PATIENCE);
  }

  /** Uses the first of {@code programs} that works, and that ends each run in time. */
  Addr2line(Path elf, List<String> programs, Duration patience) {
    this.patience = patience;
    this.elf = elf;
    this.programs = new ArrayList<>(programs);
  }

  /** Also finds the name of each function, inlined or not. */
  Addr2line withFunctions() {
    options = "-aifC";
    return this;
  }

  /** Adds an address to the next run. */
  public synchronized void expect(int address) {
    if (!known.containsKey(address)) {
      expected.add(address);
    }
  }

  /** Returns the inline stack, innermost first; nothing without a program or debug information. */
  public synchronized List<Line> linesAt(int address) {
    // Functions that the linker discarded keep their debug information, at the ROM's addresses.
    if (Image.isInRom(address)) {
      return List.of();
    }
    expect(address);
    while (!known.containsKey(address)) {
      List<Integer> batch = expected.stream().limit(BATCH).toList();
      Map<Integer, List<Line>> found = parse(runAny(batch));
      for (int each : batch) {
        known.put(each, found.getOrDefault(each, List.of()));
        expected.remove(each);
      }
    }
    return known.getOrDefault(address, List.of());
  }

  /** Tells whether every program has been tried, and has failed. */
  public synchronized boolean isMissing() {
    return programs.isEmpty();
  }

  private String runAny(List<Integer> addresses) {
    while (!programs.isEmpty()) {
      try {
        return run(programs.get(0), addresses);
      } catch (IOException missingOrFailed) {
        programs.remove(0);
      }
    }
    return "";
  }

  private String run(String program, List<Integer> addresses) throws IOException {
    List<String> command = new ArrayList<>(List.of(program, options, "-e", elf.toString()));
    // For a static C++ function that is inlined, binutils gives the outermost function's name at
    // first, and the right one when it is asked again.
    int asks = options.contains("f") ? 2 : 1;
    addresses.forEach(
        address -> command.addAll(Collections.nCopies(asks, "0x" + Integer.toHexString(address))));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    // Or the file's build id would be looked up on a server.
    builder.environment().remove("DEBUGINFOD_URLS");
    Process process = builder.start();
    var ended =
        process
            .onExit()
            .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
            .exceptionally(late -> process.destroyForcibly());
    try (InputStream out = process.getInputStream()) {
      process.getOutputStream().close();
      byte[] text = out.readNBytes(MAX_OUTPUT_BYTES);
      if (text.length == MAX_OUTPUT_BYTES || ended.join().isAlive() || process.exitValue() != 0) {
        throw new IOException(program + " failed");
      }
      return new String(text, UTF_8);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Each address is followed by a line for each frame, after one for its function if asked. */
  private static Map<Integer, List<Line>> parse(String output) {
    Map<Integer, List<Line>> stacks = new HashMap<>();
    List<Line> stack = new ArrayList<>();
    String function = "";
    for (Iterator<String> lines = output.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      Matcher address = ADDRESS.matcher(line);
      Matcher place = PLACE.matcher(line);
      if (address.matches()) {
        stack = new ArrayList<>();
        stacks.put(Integer.parseUnsignedInt(address.group(1), 16), stack);
      } else if (place.matches() && !place.group(1).equals("??")) {
        // Without debug information the place is "??:0", or an object file and "?".
        int number = place.group(2).equals("?") ? 0 : Integer.parseInt(place.group(2));
        // The wrong name stays if the inlined code is the first of the outermost function.
        if (!stack.isEmpty() && !function.isEmpty() && function.equals(stack.get(0).function())) {
          stack.set(0, new Line(stack.get(0).file(), stack.get(0).number(), INLINED));
        }
        stack.add(new Line(place.group(1).intern(), number, function));
      } else {
        function = line.startsWith("??") ? "" : line;
      }
    }
    return stacks;
  }
}
