package io.github.dmatck.image;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Tells which source files are worth naming in a trace, and names them alike on every machine. */
public final class SourcePaths {
  /** The guest crate, in a checkout or in the release archive. */
  private static final String GUEST_CRATE = "(^|/)(tck/src/main|dma-tck[^/]*)/rust/";

  private static final Pattern LIBRARIES =
      Pattern.compile(
          "(^|/)library/(core|alloc|std|compiler-builtins|stdarch)/|^/rust/deps/"
              + "|/(libgcc|newlib)/|"
              + GUEST_CRATE);

  /** Crates that only wrap an access or an instruction, and the kit's own. */
  private static final Pattern CRATES =
      Pattern.compile(
          "(([\\w-]+[-_])?(meta)?pac|vcell|volatile[\\w-]*|tock-registers|cortex-m|dma-tck)"
              + "(-\\d[^/]*)?/src/.*\\.rs");

  private static final Pattern KIT = Pattern.compile(GUEST_CRATE + "|(^|/)dma_tck(/\\w+)?\\.h$");

  /** pico-sdk's libraries, which pico-extras' drivers are not among, and what is built with it. */
  private static final Pattern SDK =
      Pattern.compile(
          "(^|/)hardware_\\w+/include/hardware/|/(FreeRTOS-Kernel|tinyusb)/"
              + "|/(common|rp2_common|rp2040|rp2350)/"
              + "(hardware_\\w+|pico_(\\w+_ops|base|bootrom|clib"
              + "|crt0|divider|double|flash|float|malloc|multicore|platform|printf|runtime|std"
              + "|sync|time|util)\\w*)/");

  // Each of a few files is asked about for thousands of instructions.
  private static final Map<String, Boolean> PLUMBING = new ConcurrentHashMap<>();
  private static final Map<String, Boolean> SDKS = new ConcurrentHashMap<>();
  private static final Map<String, Boolean> KITS = new ConcurrentHashMap<>();

  private SourcePaths() {}

  /** Keeps a Rust file's path from its crate's folder on, and another file's last folder. */
  public static String shorten(String path) {
    List<String> parts = Arrays.asList(slashed(path).replaceFirst("^/+", "").split("/+", -1));
    int source = path.endsWith(".rs") ? parts.lastIndexOf("src") : -1;
    int from = source >= 0 ? source - 1 : parts.size() - 2;
    return String.join("/", parts.subList(Math.max(from, 0), parts.size()));
  }

  /** Returns the folder of a Rust file's crate, and nothing for another file. */
  public static String crateOf(String path) {
    String file = slashed(path);
    return file.endsWith(".rs") ? file.substring(0, file.lastIndexOf("/src/") + 1) + "src" : "";
  }

  /** Tells whether a file is of the standard library, a register accessor or the guest crate. */
  public static boolean isPlumbing(String path) {
    return PLUMBING.computeIfAbsent(
        path, it -> LIBRARIES.matcher(slashed(it)).find() || CRATES.matcher(shorten(it)).matches());
  }

  /** Tells whether a file is pico-sdk's: a HAL, but to a driver or a program only plumbing. */
  public static boolean isSdk(String path) {
    return SDKS.computeIfAbsent(path, it -> SDK.matcher(slashed(it)).find());
  }

  /** Tells whether a file is of the guest crate or of the kit's C support. */
  public static boolean isKits(String path) {
    return KITS.computeIfAbsent(
        path,
        it ->
            KIT.matcher(slashed(it)).find()
                || shorten(it).matches("dma-tck(-\\d[^/]*)?/src/.*\\.rs"));
  }

  /** Tells whether a file is the kit's probe for compiler barriers. */
  public static boolean isProbe(String path) {
    return (path.endsWith("probe.h") || path.endsWith("probe.rs")) && isKits(path);
  }

  private static String slashed(String path) {
    return path.replace('\\', '/');
  }
}
