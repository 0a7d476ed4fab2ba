package io.github.dmatck.profiles.process;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.profiles.lending.MemoryEvents;
import io.github.dmatck.spi.ProcessView;
import java.util.OptionalInt;

/** What the player of the process profile publishes. */
interface ProcessEvents extends MemoryEvents {
  /** What a call may do to the bytes of a live share. */
  enum Licence {
    /** Change what it likes: no source speaks of making or dropping a buffer, or of a bad copy. */
    ANYTHING,
    /** Leave each byte as the kit expects it. */
    AS_ASKED,
    /** Only load: it is a store through a read-only view. */
    LOADS,
    /** Nothing: it is the use of a view whose closure has ended. */
    NOTHING
  }

  /** What each call is about. */
  record Use(SharedBuffer buffer, Licence licence) {}

  /** One view, which a closure was given. */
  record View(String name, SharedBuffer buffer, ProcessView handle, boolean mutable) {
    String element(int index) {
      return name + "[" + Integer.toUnsignedString(index) + "]";
    }
  }

  record LengthGiven(SharedBuffer buffer, int length) {}

  /** A buffer has given {@code ptr} or {@code mut_ptr}. */
  record PointerGiven(SharedBuffer buffer, String name, int pointer) {}

  /** A call of enter or mut_enter runs its closure, for the second time if {@code again}. */
  record ClosureRuns(SharedBuffer buffer, String call, boolean again) {}

  /** A call of enter or mut_enter has answered; its closure, if it ran, returned {@code result}. */
  record Entered(SharedBuffer buffer, String call, OptionalInt answer, boolean ran, int result) {
    String describe() {
      return call + " answered " + (answer.isEmpty() ? "NoSuchApp" : answer.getAsInt());
    }
  }

  record ViewLengthGiven(SharedBuffer buffer, int length) {}

  record ViewAddressGiven(SharedBuffer buffer, int address) {}

  /** A view has given a byte, or taken one to store. */
  record Accessed(View view, int index, boolean store, int value, int inMemory) {}

  /** A view has accepted an index that it does not hold. */
  record Overstepped(SharedBuffer buffer, String use) {}

  /** A view has been used after its closure ended, and has not refused. */
  record KeptViewAccepted(String use, Moment closureEnded) {}

  /** Why the CPU may not make an access. */
  enum Bar {
    VIEW_ENDED,
    NO_LIVE_BYTES,
    READ_ONLY,
    OUTSIDE
  }

  /** The CPU touched the memory of processes in a way that the call gives it no right to. */
  record Trespass(SharedBuffer buffer, Bar bar, int address, boolean store) {
    /** After a store, memory is no longer as expected, and each later load would seem wrong. */
    void report(Judge judge, String through) {
      String access = (store ? "a store to " : "a load from ") + Words.address(address);
      buffer.report(
          judge,
          access + " went through " + through,
          "not this buffer's to " + (store ? "write" : "read"));
      if (store) {
        judge.monitor().stop();
      }
    }
  }

  /** A call has left a byte of a share other than was asked for. */
  record Spoilt(SharedBuffer buffer, AuditedMemory.WrongWord word, Moment store) {}
}
