package io.github.dmatck.stored;

import io.github.dmatck.report.Json;
import io.github.dmatck.result.Setup;
import io.github.dmatck.result.Timing;
import io.github.dmatck.rules.Duty;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The saved case of a whole program's finding: all that its run depends on but the ELF file. */
public record ProgramCase(Duty duty, String test, Timing timing, Setup setup) {
  private static final int FORMAT = 1;
  private static final List<String> FIELDS = List.of("format", "duty", "test", "timing", "setup");

  /** Reads a file, unless it is not this kind of case. Throws {@link UnusableInputException}. */
  public static Optional<ProgramCase> read(Path file) {
    try {
      return parse(UserFile.read(file, "saved case"));
    } catch (IOException e) {
      throw SavedCase.unreadable(file, e);
    }
  }

  static Optional<ProgramCase> parse(byte[] bytes) throws IOException {
    Encoding encoding = Encoding.of(bytes);
    Map<?, ?> root = JsonTree.parse(encoding.readable(encoding.raw(bytes)));
    if (!(root.get("duty") instanceof String id)) {
      return Optional.empty();
    }
    Object format = Records.read(int.class, root.get("format"), "format");
    if (!format.equals(FORMAT)) {
      throw new IOException("it has format " + format + ", and this kit reads format 1");
    }
    Records.refuseUnknown(root, FIELDS, "the case");
    return Optional.of(
        new ProgramCase(
            Duty.byId(id)
                .orElseThrow(() -> new IOException("there is no duty " + UserFile.quote(id))),
            (String) Records.read(String.class, root.get("test"), "test"),
            (Timing) Records.read(Timing.class, root.get("timing"), "timing"),
            (Setup) Records.read(Setup.class, root.get("setup"), "setup")));
  }

  /** Returns the file's text. */
  public String toJson() throws IOException {
    return Json.of(
        json -> {
          json.writeStartObject();
          json.writeNumberField("format", FORMAT);
          json.writeStringField("duty", duty.id());
          json.writeStringField("test", test);
          json.writeFieldName("timing");
          Records.write(timing, json);
          json.writeFieldName("setup");
          Records.write(setup, json);
          json.writeEndObject();
        });
  }
}
