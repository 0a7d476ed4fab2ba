package io.github.dmatck.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes runs take turns at a folder. The system drops the lock when its process dies. */
record FolderLock(Path folder, Consumer<String> notices) {
  /** It is never deleted: one run could then hold the old file while another locks a new one. */
  private static final String NAME = ".dma-tck.lock";

  interface Work {
    void run() throws IOException;
  }

  void during(Work work) throws IOException {
    // A file lock is the whole process's. An interned string is one monitor for all class loaders.
    synchronized ((NAME + folder.toRealPath()).intern()) {
      try (FileChannel channel = open()) {
        boolean locked = channel != null && lock(channel);
        work.run();
        // Only now, so that a folder that cannot be written at all gets just its error.
        if (!locked) {
          notices.accept(
              "cannot lock " + folder.resolve(NAME) + ", so keep other runs out of its folder");
        }
      }
    }
  }

  private @Nullable FileChannel open() {
    try {
      return FileChannel.open(folder.resolve(NAME), CREATE, READ, WRITE, NOFOLLOW_LINKS);
    } catch (IOException unavailable) {
      return null;
    }
  }

  private boolean lock(FileChannel channel) {
    try {
      if (channel.tryLock() == null) {
        notices.accept("waiting for another run that is writing to " + folder);
        channel.lock();
      }
      return true;
    } catch (IOException fileSystemWithoutLocks) {
      return false;
    }
  }
}
