package io.github.dmatck.certify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JUnit runs among which Surefire has split a build's test classes. Each has a file, which is
 * empty until it ends, in the scratch folder that Surefire deletes after the last.
 */
public final class Forks {
  /** A run that has all the classes. */
  public static final Forks NONE = new Forks(null);

  /** A fork's arguments: the scratch folder, the build's start time, and the fork's settings. */
  private static final Pattern SUREFIRE =
      Pattern.compile("(?:surefirebooter\\S*\\.jar|\\.ForkedBooter) (.+) (\\S+)-jvmRun\\d+ (\\S+)");

  private final @Nullable Path own;

  private Forks(@Nullable Path own) {
    this.own = own;
  }

  /** Tells the other forks that write to {@code out}, if there are any, that this one has begun. */
  public static Forks join(Path out) {
    return join(out, System.getProperty("sun.java.command", ""));
  }

  static Forks join(Path out, String commandLine) {
    Matcher fork = SUREFIRE.matcher(commandLine);
    try {
      if (!fork.find() || hasAllClasses(Path.of(fork.group(1), fork.group(3)))) {
        return NONE;
      }
      String build = fork.group(2) + out.toAbsolutePath().normalize();
      UUID key = UUID.nameUUIDFromBytes(build.getBytes(UTF_8));
      Path shared = Files.createDirectories(Path.of(fork.group(1), "dma-tck-" + key));
      return new Forks(Files.createTempFile(shared, "", ".part"));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot reach Surefire's other forks. Use forkCount=1.", e);
    }
  }

  /** Tells whether other runs may have some of the build's classes. */
  public boolean areSeveral() {
    return own != null;
  }

  /** Returns a seed that is fresh for the build, and the same in each of its forks. */
  public long seed() {
    return own == null
        ? ThreadLocalRandom.current().nextLong(Integer.MAX_VALUE)
        : own.resolveSibling("").toString().hashCode() & Integer.MAX_VALUE;
  }

  /** Hands in this run's part, and returns the sum so far. Call it with the folder locked. */
  @Nullable Part addUp(@Nullable Part part) throws IOException {
    if (own == null) {
      return part;
    }
    if (part != null) {
      PartFile.write(own, part);
    }
    List<Part> ended = new ArrayList<>();
    boolean noneMissing = true;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(own.resolveSibling(""), "*.part")) {
      for (Path file : files) {
        if (Files.size(file) == 0) {
          noneMissing = false;
        } else {
          ended.add(PartFile.read(file));
        }
      }
    }
    return ended.isEmpty() ? null : Part.sum(ended, noneMissing);
  }

  /** Surefire otherwise names one class for the fork, or sends them one by one. */
  private static boolean hasAllClasses(Path settingsFile) {
    Properties settings = new Properties();
    try (InputStream in = Files.newInputStream(settingsFile)) {
      settings.load(in);
    } catch (IOException unknown) {
      return false;
    }
    return !settings.containsKey("forkTestSet")
        && "false".equals(settings.getProperty("preferTestsFromInStream"));
  }
}
