package io.github.dmatck.firmware;

import io.github.dmatck.image.SourcePaths;
import java.util.Map;

/**
 * One kind of fault at one line of a HAL, in every copy that the compiler made of that line.
 *
 * @param path the source file, as the debug information names it
 * @param function the function of that line
 * @param patches the new bytes, by their address
 */
public record Change(
    String path, int line, String function, String words, Map<Integer, byte[]> patches) {
  /** Returns the name that the file has on every machine. */
  public String file() {
    return SourcePaths.shorten(path);
  }
}
