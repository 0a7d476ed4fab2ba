package io.github.dmatck.properties.process;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.ProcessBuffer;
import java.util.function.Supplier;

/** Judges a buffer's length and pointers. */
final class Questions {
  private final Monitor monitor;
  private final Calls calls;

  Questions(Monitor monitor, Calls calls) {
    this.monitor = monitor;
    this.calls = calls;
  }

  void ask(Held buffer) {
    Grant grant = buffer.grant();
    Grant.State state = grant.state();
    Rule lengthRule =
        switch (state) {
          case DEFAULT -> Rule.PROC_7;
          case DEAD -> Rule.PROC_5;
          case EMPTY, LIVE -> Rule.PROC_1;
        };
    if (state != Grant.State.DEAD || grant.length() > 0) {
      monitor.reach(lengthRule);
    }
    int due = state == Grant.State.LIVE ? grant.length() : 0;
    int length = calls.make(grant, "len", Blame.on(lengthRule), buffer.handle()::length);
    monitor.note(() -> "len of " + grant.name() + " -> " + Integer.toUnsignedString(length));
    if (length != due) {
      String message = "len is " + Integer.toUnsignedString(length) + " for " + grant.describe();
      calls.report(Blame.on(lengthRule), grant, message, "it should be " + due);
    }
    // The pointers of a longer share are unspecified once its length is 0, so they are not asked.
    if (grant.length() == 0) {
      askPointers(buffer, state == Grant.State.DEFAULT ? Rule.PROC_7 : Rule.PROC_3, 0);
    } else if (state == Grant.State.LIVE && length != 0) {
      askPointers(buffer, Rule.PROC_2, grant.address());
    }
  }

  private void askPointers(Held buffer, Rule rule, int due) {
    monitor.reach(rule);
    askPointer(buffer.grant(), "ptr", rule, due, buffer.handle()::pointer);
    if (buffer.grant().writable() && buffer.handle() instanceof ProcessBuffer.Writable handle) {
      askPointer(buffer.grant(), "mut_ptr", rule, due, handle::mutablePointer);
    }
  }

  private void askPointer(Grant grant, String name, Rule rule, int due, Supplier<Integer> call) {
    int pointer = calls.make(grant, name, Blame.on(rule), call);
    monitor.note(() -> name + " of " + grant.name() + " -> " + Words.address(pointer));
    if (pointer != due) {
      String message =
          "%s is %s, not %s, for %s"
              .formatted(name, Words.address(pointer), Words.address(due), grant.describe());
      monitor.report(
          Blame.on(rule),
          message,
          grant.made().shows(due == 0 ? "it has no bytes" : "it starts at " + Words.address(due)),
          monitor.now().shows("it should be " + Words.address(due)));
    }
  }
}
