package io.github.dmatck.profiles.process;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.Picks;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.spi.ProcessBuffer;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessSubject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has the subject make buffers, tell of them, and drop them. */
final class SharedBuffers implements ProcessEvents {
  /** A buffer of the subject's, and what it was made of. */
  record Held(SharedBuffer buffer, ProcessBuffer handle) {}

  private record Share(
      ProcessShare.Kernel kernel, int slot, int identifier, int address, int length)
      implements ProcessShare {}

  private static final int MOST_HELD = 8;

  /** Indexes gather at a share's ends, and filling all of a long one would take too long. */
  private static final int EDGE = 48;

  private final Bench bench;
  private final ScenarioMonitor monitor;
  private final ProcessSubject subject;
  private final Apps apps;
  private final AuditedCalls calls;
  private final List<Held> held = new ArrayList<>();
  private int made;
  private int writes;

  SharedBuffers(Bench bench, ProcessSubject subject, Apps apps, AuditedCalls calls) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.subject = subject;
    this.apps = apps;
    this.calls = calls;
  }

  /** Counts back among those still held. */
  Optional<Held> pick(int pick) {
    return Picks.fromEnd(held, pick);
  }

  Optional<App> ownerOf(int pick) {
    return pick(pick).map(it -> it.buffer().owner());
  }

  void share(ProcessStep.Share step) {
    App app = sharer(step.slot(), step.offset() + step.length());
    if (app != null) {
      int offset = Math.floorMod(step.offset(), app.memory.length());
      int length = Math.max(1, Math.min(step.length(), app.memory.length() - offset));
      write(app.memory, app.memory.addressOf(offset), length);
      make(app, step.writable(), app.memory.addressOf(offset), length);
    }
  }

  void shareNothing(ProcessStep.ShareNothing step) {
    App app = sharer(step.slot(), 0);
    if (app != null) {
      int address =
          switch (step.dummy()) {
            case OWN_MEMORY -> app.memory.address() + 4;
            case NULL -> 0;
            case UNMAPPED -> 0xDEAD_BEEF;
            case HIGHEST -> -1;
          };
      make(app, step.writable(), address, 0);
    }
  }

  void makeDefault(boolean writable) {
    if (held.size() < MOST_HELD) {
      hold(
          describe(null, writable, 0, 0),
          () -> writable ? subject.defaultReadWrite() : subject.defaultReadOnly());
    }
  }

  void drop(Held dropped) {
    learnChoice(dropped);
    held.remove(dropped);
    monitor.narrate(() -> "drop " + dropped.buffer().name());
    calls.call(
        Action.DROP.on(new Use(dropped.buffer(), Licence.ANYTHING)),
        Answer.withoutValue(dropped.handle()::close));
  }

  void rewrite(SharedBuffer buffer) {
    if (buffer.length() > 0 && apps.isInUse(buffer.memory())) {
      monitor.narrate(() -> "a process writes to the memory of " + buffer.name());
      monitor.noteAccess(() -> "a process writes", buffer.address(), buffer.length());
      write(buffer.memory(), buffer.address(), buffer.length());
    }
  }

  void ask(Held asked) {
    SharedBuffer buffer = asked.buffer();
    monitor.narrate(() -> "ask " + buffer.name() + " for its length and pointers");
    int length = askLength(asked);
    // The pointers of a longer share are unspecified once its length is 0, so they are not asked.
    if (buffer.length() == 0 || (buffer.state() == SharedBuffer.State.LIVE && length != 0)) {
      askPointer(buffer, "ptr", asked.handle()::pointer);
      if (buffer.writable() && asked.handle() instanceof ProcessBuffer.Writable handle) {
        askPointer(buffer, "mut_ptr", handle::mutablePointer);
      }
    }
  }

  /** Finds out whether the buffer of a process that has ended stands by its bytes. */
  void learnChoice(Held asked) {
    if (asked.buffer().hasTheChoice()) {
      askLength(asked);
    }
  }

  private int askLength(Held asked) {
    SharedBuffer buffer = asked.buffer();
    int length = calls.call(Action.LENGTH, buffer, asked.handle()::length);
    bench.noteAnswer(() -> "len of " + buffer.name() + " -> " + Integer.toUnsignedString(length));
    buffer.gaveLength(length);
    bench.publish(new LengthGiven(buffer, length));
    return length;
  }

  private void askPointer(SharedBuffer buffer, String name, Supplier<Integer> code) {
    int pointer =
        calls.call(Action.POINTER.on(new Use(buffer, Licence.AS_ASKED)).named(name), code);
    bench.noteAnswer(() -> name + " of " + buffer.name() + " -> " + Words.address(pointer));
    bench.publish(new PointerGiven(buffer, name, pointer));
  }

  /** Writes new bytes to a range, as its process would. */
  private void write(AuditedMemory memory, int address, int length) {
    int edge = Math.min(length, EDGE);
    for (int at : new int[] {address, address + length - edge}) {
      memory.fill(at, Patterns.noise(edge, at + 31 * writes++));
    }
  }

  private @Nullable App sharer(int slot, int bytes) {
    return held.size() < MOST_HELD ? apps.inSlot(slot, bytes) : null;
  }

  private void make(App app, boolean writable, int address, int length) {
    ProcessShare share = new Share(apps, app.slot, app.identifier, address, length);
    hold(
        describe(app, writable, address, length),
        () -> writable ? subject.readWrite(share) : subject.readOnly(share));
  }

  private SharedBuffer describe(@Nullable App app, boolean writable, int address, int length) {
    String name = "buf" + ++made;
    String kind = writable ? "read-write" : "read-only";
    monitor.narrate(
        () ->
            app == null
                ? name + " = default " + kind + " buffer"
                : "%s = %s share of %s at %s, by %s"
                    .formatted(
                        name, kind, Words.count(length, "byte"), Words.address(address), app));
    return new SharedBuffer(
        name, writable, app, address, length, monitor.note(() -> name + " is made"));
  }

  private void hold(SharedBuffer buffer, Supplier<ProcessBuffer> maker) {
    Action action = buffer.length() == 0 ? Action.MAKE_EMPTY : Action.MAKE;
    held.add(new Held(buffer, calls.call(action.on(new Use(buffer, Licence.ANYTHING)), maker)));
  }
}
