package io.github.dmatck.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The kit's files in a folder that is locked. No link in it is followed. */
public final class Contents {
  private final Path folder;
  private final Consumer<String> notices;

  Contents(Path folder, Consumer<String> notices) {
    this.folder = folder;
    this.notices = notices;
  }

  /** Returns a file's text, if the kit wrote it. */
  public Optional<String> read(OutputFile file) throws IOException {
    return has(file)
        ? Optional.of(new String(Files.readAllBytes(pathOf(file)), UTF_8))
        : Optional.empty();
  }

  /** Deletes, in order, those of these files that the kit wrote, and then all drafts. */
  public void remove(List<OutputFile> files) throws IOException {
    for (OutputFile file : files) {
      if (has(file)) {
        Files.delete(pathOf(file));
      }
    }
    AtomicFile.removeDrafts(
        OutputFile.ALL.stream().filter(this::isReachable).map(this::pathOf).toList());
  }

  /** Sets aside whatever else has the names of these files, which could pass for them. */
  public void makeWayFor(List<OutputFile> files) throws IOException {
    for (OutputFile file : files) {
      if (!isReachable(file)) {
        makeFolder(folder.resolve(OutputFile.CASES));
      } else if (!has(file)) {
        setAside(pathOf(file));
      }
    }
  }

  /** Fails now if these files could not be written later. */
  public void tryWriting(List<OutputFile> files) throws IOException {
    for (OutputFile file : files) {
      if (isReachable(file)) {
        AtomicFile.tryDraft(pathOf(file));
      }
    }
  }

  /** Writes files in the map's order. None is replaced unless there is room for all. */
  public void write(Map<OutputFile, String> files) throws IOException {
    makeWayFor(List.copyOf(files.keySet()));
    AtomicFile.writeAll(
        files.entrySet().stream()
            .map(file -> Map.entry(pathOf(file.getKey()), file.getValue().getBytes(UTF_8)))
            .toList());
  }

  /** Returns the sorted names of the folders that the programs of a batch have here. */
  public List<String> members() throws IOException {
    List<String> names = new ArrayList<>();
    if (Files.isDirectory(folder.resolve(OutputFile.MEMBERS), NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> paths =
          Files.newDirectoryStream(folder.resolve(OutputFile.MEMBERS))) {
        for (Path path : paths) {
          if (Files.isDirectory(path, NOFOLLOW_LINKS)
              && new Contents(path, notices).has(OutputFile.BATCH)) {
            names.add(String.valueOf(path.getFileName()));
          }
        }
      }
    }
    return names.stream().sorted().toList();
  }

  /** Returns the folder of one program of a batch, and makes it if need be. */
  public Contents member(String name) throws IOException {
    return new Contents(
        makeFolder(makeFolder(folder.resolve(OutputFile.MEMBERS)).resolve(name)), notices);
  }

  /** Deletes the kit's files of each program of a batch, and the folders that this empties. */
  public void removeMembers() throws IOException {
    for (String name : members()) {
      Contents member = member(name);
      member.remove(OutputFile.ALL);
      member.remove(List.of(OutputFile.JUNIT_PART, OutputFile.BATCH));
      removeIfEmpty(member.folder.resolve(OutputFile.CASES));
      removeIfEmpty(member.folder);
      removeIfEmpty(folder.resolve(OutputFile.MEMBERS));
    }
  }

  private static void removeIfEmpty(Path path) throws IOException {
    try {
      if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
        Files.delete(path);
      }
    } catch (DirectoryNotEmptyException expected) {
      // What is left is not the kit's.
    }
  }

  private Path makeFolder(Path path) throws IOException {
    if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
      setAside(path);
      Files.createDirectory(path);
    }
    return path;
  }

  private void setAside(Path path) throws IOException {
    for (int number = 1; Files.exists(path, NOFOLLOW_LINKS); number++) {
      Path kept = path.resolveSibling(path.getFileName() + ".kept-" + number);
      if (!Files.exists(kept, NOFOLLOW_LINKS)) {
        Files.move(path, kept);
        notices.accept(path + " is not the kit's, so it is now " + kept.getFileName());
      }
    }
  }

  private boolean has(OutputFile file) throws IOException {
    return isReachable(file) && file.isAt(pathOf(file));
  }

  private boolean isReachable(OutputFile file) {
    return !file.name().startsWith(OutputFile.CASES)
        || Files.isDirectory(folder.resolve(OutputFile.CASES), NOFOLLOW_LINKS);
  }

  private Path pathOf(OutputFile file) {
    return folder.resolve(file.name());
  }
}
