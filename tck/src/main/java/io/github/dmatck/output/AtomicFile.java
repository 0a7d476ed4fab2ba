package io.github.dmatck.output;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a file by way of a draft, so that a reader finds all of it or none. */
public final class AtomicFile {
  private static final String DRAFT = ".dma-tck-draft-";

  private static final Pattern PREFIX_AND_ID = Pattern.compile("(.*)[0-9a-f-]{36}");

  private AtomicFile() {}

  /** Replaces or creates a file in a folder that exists. */
  public static void write(Path file, byte[] content) throws IOException {
    writeAll(List.of(Map.entry(file, content)));
  }

  /** Drafts all the files before it puts the first in place. */
  static void writeAll(List<Map.Entry<Path, byte[]>> files) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, byte[]> file : files) {
        Path draft = draftOf(file.getKey());
        drafts.put(draft, file.getKey());
        Files.write(draft, file.getValue(), StandardOpenOption.CREATE_NEW);
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Makes a draft and deletes it. Permissions alone do not tell whether that works. */
  static void tryDraft(Path file) throws IOException {
    Files.delete(Files.createFile(draftOf(file)));
  }

  /** Deletes the drafts that killed processes left of files which nobody is writing. */
  static void removeDrafts(List<Path> files) throws IOException {
    Map<Path, Set<String>> prefixes =
        files.stream()
            .collect(
                groupingBy(
                    file -> file.toAbsolutePath().resolveSibling(""),
                    mapping(AtomicFile::prefix, toSet())));
    for (Map.Entry<Path, Set<String>> folder : prefixes.entrySet()) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.getKey())) {
        for (Path entry : entries) {
          Matcher draft = PREFIX_AND_ID.matcher(String.valueOf(entry.getFileName()));
          if (draft.matches() && folder.getValue().contains(draft.group(1))) {
            Files.deleteIfExists(entry);
          }
        }
      }
    }
  }

  /** Not Files.createTempFile: only the owner could read the result. */
  private static Path draftOf(Path file) {
    return file.resolveSibling(prefix(file) + UUID.randomUUID());
  }

  private static String prefix(Path file) {
    return "." + file.getFileName() + DRAFT;
  }
}
