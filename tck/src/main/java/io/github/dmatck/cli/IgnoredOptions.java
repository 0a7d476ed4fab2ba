package io.github.dmatck.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of {@code probe-rs run} and of Cargo's tests that make no difference here. */
final class IgnoredOptions {
  @Option(
      names = {
        "--allow-erase-all",
        "--always-print-stacktrace",
        "--bench",
        "--catch-hardfault",
        "--catch-reset",
        "--chip-erase",
        "--connect-under-reset",
        "--cycle-power",
        "--disable-double-buffering",
        "--disable-progressbars",
        "--ensure-time",
        "--log-to-folder",
        "--no-capture",
        "--no-catch-hardfault",
        "--no-catch-hlt",
        "--no-catch-reset",
        "--no-catch-svc",
        "--no-location",
        "--no-timestamps",
        "--nocapture",
        "--non-interactive",
        "--preverify",
        "--quiet",
        "-q",
        "--read-flasher-rtt",
        "--report-time",
        "--restore-unwritten",
        "--rtt-scan-memory",
        "--show-output",
        "--test",
        "--verify"
      },
      hidden = true)
  boolean[] switches = {};

  @Option(
      names = {
        "--attach-timeout",
        "--binary-format",
        "--chip",
        "--chip-description-path",
        "--color",
        "--flash-layout",
        "--format",
        "--log-file",
        "--log-format",
        "--prefer-flash-algorithm",
        "--preset",
        "--probe",
        "--protocol",
        "--ram-chunk-size",
        "--rtt-channel-mode",
        "--rtt-down-channel",
        "--rtt-up-channels",
        "--scan-region",
        "--speed",
        "--stack-frame-limit",
        "--test-threads",
        "-Z"
      },
      hidden = true)
  List<String> settings = new ArrayList<>();
}
