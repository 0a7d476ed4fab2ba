package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.sim.ChipObserver.Setting;

/** The definition of a duty. It listens to what happens to transfers, and reports violations. */
abstract class DutyCheck extends RunState {
  DutyCheck(RunState run) {
    super(run);
  }

  /** A channel accepted a trigger. */
  void started(ChannelRun transfer) {}

  /** One of a channel's registers was set: by the CPU there, or by a channel set up there. */
  void programmed(int channel, Setting setting, int old, int value, Where where, boolean byCpu) {}

  /** A running transfer's channel ignored a trigger from a register. */
  void ignoredTrigger(ChannelRun running, Where where) {}

  /** A channel ended, and chained to another that may or may not accept it. */
  void chained(int from, int to) {}

  /** A side leaves its span, for an address that it was given as it ran. */
  void redirected(Pass old, int address, Where where) {}

  /** A channel's BUSY flag fell. */
  void ended(ChannelRun transfer) {}

  /** The run is over, and the CPU has stopped or the time is up. */
  void finish(boolean cpuHasStopped) {}
}
