package io.github.dmatck.stored;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Timing;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.report.Json;
import io.github.dmatck.result.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The saved case of a whole program's finding: all that its run depends on but the ELF file. */
public record ProgramCase(Duty duty, Revision chip, String test, Timing timing, Setup setup) {
  private static final int FORMAT = 2;
  private static final int FIRST_FORMAT = 1;

  /** The file. */
  private record Layout(
      int format, String duty, String chip, String test, Timing timing, Setup setup) {}

  /** Reads a file, unless it is not this kind of case. Throws {@link UnusableInputException}. */
  public static Optional<ProgramCase> read(Path file) {
    try {
      return parse(UserFile.read(file, "saved case"));
    } catch (IOException e) {
      throw SavedCase.unreadable(file, e);
    }
  }

  static Optional<ProgramCase> parse(byte[] bytes) throws IOException {
    Map<Object, Object> root = new LinkedHashMap<>(StrictJson.parse(bytes));
    if (!(root.get("duty") instanceof String id)) {
      return Optional.empty();
    }
    root.putIfAbsent("chip", Revision.RP2040.id());
    int format = StrictJson.bind(int.class, root.get("format"), "format");
    if (format == FIRST_FORMAT) {

      root.computeIfPresent("timing", (name, old) -> with(old, Map.of("coreStall", 0)));
      root.computeIfPresent("setup", (name, old) -> with(old, Map.of("i2c", List.of(), "seed", 1)));
    } else if (format != FORMAT) {
      throw new IOException("it has format " + format + ", and this kit reads formats 1 and 2");
    }
    Duty duty =
        Duty.byId(id).orElseThrow(() -> new IOException("there is no duty " + UserFile.quote(id)));
    Layout file = StrictJson.bind(Layout.class, root, "");
    return Optional.of(
        new ProgramCase(
            duty, SavedCase.chipNamed(file.chip()), file.test(), file.timing(), file.setup()));
  }

  /** Gives an object of format 1 the fields that format 2 has added. */
  private static Object with(Object old, Map<String, Object> added) {
    if (!(old instanceof Map<?, ?> fields)) {
      return old;
    }
    Map<Object, Object> all = new LinkedHashMap<>(added);
    all.putAll(fields);
    return all;
  }

  /** Returns the file's text. */
  public String toJson() throws IOException {
    return Json.of(new Layout(FORMAT, duty.id(), chip.id(), test, timing, setup));
  }
}
