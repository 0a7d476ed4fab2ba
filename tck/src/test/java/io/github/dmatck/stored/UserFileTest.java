package io.github.dmatck.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs pipes, links and POSIX permissions")
class UserFileTest {
  @TempDir Path folder;

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void whatIsNoSmallFileIsRefused() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Path huge = folder.resolve("huge");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }

    assertRefused(pipe, "is a pipe or a device");
    assertRefused(Path.of("/dev/zero"), "is a pipe or a device");
    assertRefused(huge, "larger than the limit of 1 MiB");
    assertRefused(folder, "is a folder");
    assertRefused(folder.resolve("absent"), "does not exist");
  }

  @Test
  void replacingKeepsTheLinkAndThePermissions() throws IOException {
    Path real = folder.resolve("real");
    Path link = Files.createSymbolicLink(folder.resolve("link"), real.getFileName());

    UserFile.replace(link, "baseline", new byte[] {1, 2});
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw----"));
    UserFile.replace(link, "baseline", new byte[] {3});

    assertThat(link).isSymbolicLink();
    assertThat(real).hasBinaryContent(new byte[] {3});
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-rw----");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real", "link");
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> SavedCase.read(file))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(cause);
    assertThatThrownBy(() -> Baseline.read(file))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(cause);
  }
}
