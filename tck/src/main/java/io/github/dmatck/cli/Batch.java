package io.github.dmatck.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The programs of one {@code cargo test}. Cargo starts the kit anew for each, and tells it nothing
 * of the others, so they are known by their names and by the process that starts them.
 *
 * @param id is the same for all of them
 * @param isCargo false if some other process starts them, which may go through them again
 */
public record Batch(String id, boolean isCargo) {
  private static final Pattern HASH = Pattern.compile("-\\p{XDigit}{16}$");
  private static final String DOC_TEST = "rust_out";
  private static final Pattern CARGO = Pattern.compile("(.*[/\\\\])?cargo(-nextest)?(\\.exe)?");

  /** Returns the batch of a test that Cargo has built, given the process that called the kit. */
  public static Optional<Batch> of(Path elf, Optional<ProcessHandle> caller) {
    String name = String.valueOf(elf.getFileName());
    if (!HASH.matcher(name).find() && !name.equals(DOC_TEST)) {
      return Optional.empty();
    }
    List<ProcessHandle> ancestors =
        Stream.iterate(caller, Optional::isPresent, each -> each.flatMap(ProcessHandle::parent))
            .flatMap(Optional::stream)
            .toList();
    return ancestors.stream()
        .filter(process -> CARGO.matcher(process.info().command().orElse("")).matches())
        .findFirst()
        .map(cargo -> of(cargo, true))
        .or(() -> caller.map(other -> of(other, false)));
  }

  /** The system gives a number out again, but not with the same start. */
  private static Batch of(ProcessHandle process, boolean isCargo) {
    return new Batch(process.pid() + " " + process.info().startInstant().orElse(null), isCargo);
  }

  /** Returns a program's name without Cargo's hash, fit to name a folder. */
  static String nameOf(Path elf) {
    String name = HASH.matcher(String.valueOf(elf.getFileName())).replaceFirst("");
    return name.isEmpty() ? "_" : name.replaceAll("[^\\w-]", "_");
  }
}
