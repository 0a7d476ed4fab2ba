package io.github.dmatck.stored;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.Specimens;
import io.github.dmatck.subject.Subject;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files that releases wrote, which are kept for good. */
final class Frozen {
  private static final Path FOLDER =
      Path.of(System.getProperty("project.root"), "tck/src/test/resources/compatibility");
  static final Path FIRST = FOLDER.resolve("v1");
  static final Path SECOND = FOLDER.resolve("v2");
  static final Path BASELINE = FIRST.resolve("baseline.txt");
  private static final Specimens STREAMS = withFirmware(Specimens.of(Profile.STREAM));
  private static final Specimens TRANSFERS = withProbe(Specimens.of(Profile.TRANSFER));

  private Frozen() {}

  static List<Path> cases() {
    return Stream.of(FIRST, SECOND, FOLDER.resolve("v3"))
        .flatMap(release -> Stream.of(release.resolve("cases").toFile().listFiles()))
        .map(File::toPath)
        .sorted()
        .toList();
  }

  /** Adds the subjects that exist only as firmware. */
  static Specimens specimens(Profile profile) {
    return switch (profile) {
      case STREAM -> STREAMS;
      case TRANSFER -> TRANSFERS;
      default -> Specimens.of(profile);
    };
  }

  private static Specimens withProbe(Specimens java) {
    Defect bare =
        new Defect(adapter("lacks-compiler-barriers"), Rule.XFER_1, "no compiler barrier");
    return new Specimens(
        java.correct().stream(), Stream.concat(java.broken().stream(), Stream.of(bare)));
  }

  private static Specimens withFirmware(Specimens java) {
    Stream<Defect> broken =
        Stream.of(
            new Defect(adapter("rearms-running-buffer"), Rule.STREAM_6, "."),
            new Defect(adapter("stop-races-with-handler"), Rule.STREAM_6, "."),
            new Defect(adapter("takes-misaligned-ring"), Rule.STREAM_7, "outside the ring"),
            new Defect(adapter("checks-only-before-copy"), Rule.STREAM_7, "overwritten words"));
    return new Specimens(
        Stream.concat(java.correct().stream(), Stream.of(adapter("endless-stream"))),
        Stream.concat(java.broken().stream(), broken));
  }

  private static Subject adapter(String name) {
    return FirmwareSubject.load(SECOND.resolve("adapters/" + name + ".elf"));
  }

  static Map<?, ?> tree(Path file) {
    try {
      return StrictJson.parse(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
