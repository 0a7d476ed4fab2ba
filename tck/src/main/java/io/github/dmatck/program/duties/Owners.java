package io.github.dmatck.program.duties;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.image.dwarf.Variable;
import io.github.dmatck.image.elf.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows what lives at each address, and when it dies, from the calls and the stack pointer. */
final class Owners {
  /** One for each address of each channel. */
  private static final int SLOTS = 2 * Master.MOST_CHANNELS;

  /** A thread that is deleted in an allocator leaves its request open. */
  private static final int MOST_REQUESTS = 16;

  /** The bytes of R0 to R3. */
  private static final int REGISTER_ARGUMENTS = 16;

  private final Map<Integer, Frame> parked = new LinkedHashMap<>();
  private final CallStacks[] ofCores = new CallStacks[Master.MOST_CORES];
  private final Supplier<Where> here = this::here;

  private final transient Symbols symbols;
  private final Chip chip;
  private final IntUnaryOperator registers;
  private final Heap heap;

  /** What each address was in when it was written. */
  private final @Nullable Owner[] owners = new Owner[SLOTS];

  // A bit for each slot: whose owner is a live frame, and whose address no transfer has yet used.
  private int onStack;
  private int unused;

  /** The latest first. */
  private final List<OpenRequest> requests = new ArrayList<>();

  /** A call of an allocator that has yet to return. */
  private record OpenRequest(Heap.Request request, int returnAddress, int stackPointer) {
    boolean endsAt(int address, int pointer) {
      return address == returnAddress && pointer == stackPointer;
    }
  }

  Owners(Chip chip, Symbols symbols) {
    this.chip = chip;
    this.symbols = symbols;
    registers = index -> chip.cpu().register(index);
    Arrays.setAll(ofCores, core -> new CallStacks(core, parked));
    heap = new Heap(chip.sram(), symbols, this::freed);
  }

  /** Returns those of the core that is running. */
  CallStacks stacks() {
    return ofCores[chip.cpu().index()];
  }

  /** Forgets what a core ran before. */
  void launched(int core) {
    ofCores[core] = new CallStacks(core, parked);
  }

  Where here() {
    return stacks().at(chip.clock().now(), pc());
  }

  int pc() {
    return chip.cpu().pc();
  }

  boolean hasHiddenHeap() {

    return heap.isHidden(symbols);
  }

  void called(int function, int returnAddress) {
    Frame frame = stacks().call(returnAddress);
    // A tail call leaves its caller's request open.
    frame.inAllocator |=
        !requests.isEmpty()
            && requests.stream()
                .anyMatch(it -> it.endsAt(returnAddress, frame.top) && it.request().bytes() >= 0);
    Heap.Request request = heap.called(function, frame, registers, here);
    if (request != null) {
      requests.add(0, new OpenRequest(request, returnAddress, frame.top));
      requests.subList(Math.min(requests.size(), MOST_REQUESTS), requests.size()).clear();
      chip.cpus().forEach(cpu -> cpu.stack().followReturns(true));
    }
  }

  /** Takes a branch that may be the return of an allocator. */
  void returned(int target) {
    for (Iterator<OpenRequest> each = requests.iterator(); each.hasNext(); ) {
      OpenRequest open = each.next();
      if (open.endsAt(target, chip.stack().pointer())) {
        each.remove();
        heap.returned(open.request(), chip.cpu().register(0));
      }
    }
    chip.cpus().forEach(cpu -> cpu.stack().followReturns(!requests.isEmpty()));
  }

  void stackMoved(int from, int to) {

    CallStacks stacks = stacks();
    if (to <= from) {
      stacks.fall(to);
    } else if (!stacks.isPop(to) && !(isOneObject(from, to) && stacks.unwindsTo(to))) {
      stacks.switchTo(to);
    } else {
      endFrames(from, to);
      stacks.pop(to);
    }
  }

  /** Takes an address that a channel is given. */
  void arm(int slot, int address) {
    Owner owner = ownerOf(address);
    owners[slot] = owner;
    boolean isLiveFrame = owner != null && owner.kind == Owner.Kind.STACK && !owner.dead;
    onStack = (onStack & ~(1 << slot)) | (isLiveFrame ? 1 << slot : 0);
    unused |= 1 << slot;
  }

  /** Returns what a slot's address was in when it was written. */
  @Nullable Owner armedWith(int slot) {
    return owners[slot];
  }

  /** Takes a store to a local, which dies if its block is over and its place is another's. */
  void stored(Owner owner, int address) {
    Variable local = owner.local;
    Activation turn = local == null || owner.dead ? null : activationOf(address);
    if (local != null
        && turn != null
        && !symbols.debug().isInScope(local, turn.pc())
        && turn.localAt(address, symbols.debug()) != null) {
      owner.die(here());
      owner.isSupplanted = true;
    }
  }

  /** Tells whether a slot was given an address that no transfer has yet used. */
  boolean isFresh(int slot) {
    return (unused & 1 << slot) != 0;
  }

  /**
   * Returns what a transfer finds at an address. An address that is left over from the last one
   * keeps its owner, unless that has died, in which case a new one may have taken its place.
   */
  ChannelRun.Target use(int slot, int address) {
    Owner owner = owners[slot];
    if (owner == null || (owner.dead && !isFresh(slot))) {
      arm(slot, address);
    }
    unused &= ~(1 << slot);
    return new ChannelRun.Target(address, chip.spaceOf(address), owners[slot]);
  }

  /** A coroutine's stack is an object of its own, and outlives a jump away from it. */
  private boolean isOneObject(int from, int to) {
    return Objects.equals(heap.ownerOf(from), heap.ownerOf(to))
        && Objects.equals(symbols.objectAt(from), symbols.objectAt(to));
  }

  /** The block may have been the stack of a thread. */
  private void freed(Owner block) {
    if (block.end != Owner.UNBOUNDED) {
      stacks().forgetWithin(block.start, block.end);
      endFrames(block.start, block.end);
    }
  }

  private void endFrames(int from, int to) {
    for (int rest = onStack; rest != 0; rest &= rest - 1) {
      Owner owner = requireNonNull(owners[Integer.numberOfTrailingZeros(rest)]);
      if (owner.start >= from && owner.start < to) {
        if (!owner.dead) {
          owner.die(here());
        }
        onStack &= ~Integer.lowestOneBit(rest);
      }
    }
  }

  /**
   * A frame's locals end below its return address. Arguments that were passed in registers may be
   * stored above that, as one object with those that the caller passed on the stack.
   */
  private int endOfLocals(Frame frame, int address) {
    if (frame.caller == null) {
      return Owner.UNBOUNDED;
    }
    for (int slot = frame.top - 4; slot >= frame.top - 4 - REGISTER_ARGUMENTS; slot -= 4) {
      if (frame.isCall()
          && chip.sram().holds(slot)
          && chip.sram().peek(slot, 4) == (frame.returnAddress | 1)) {
        return address < slot ? slot : Owner.UNBOUNDED;
      }
    }
    return frame.top;
  }

  private @Nullable Activation activationOf(int address) {
    Activation found = null;
    for (int core = 0;
        found == null && core < ofCores.length && chip.sram().holds(address);
        core++) {
      found = ofCores[core].activationOf(address, chip.cpu(core).pc(), symbols);
    }
    return found;
  }

  private @Nullable Owner ownerOf(int address) {

    Activation turn = activationOf(address);
    if (turn != null) {
      Frame frame = turn.frame();
      Where call =
          frame.caller == null || !frame.isCall()
              ? null
              : new Where(turn.coreNumber(), 0, frame.site(), Integer.MIN_VALUE, frame.caller);
      Activation.Local local = turn.localAt(address, symbols.debug());
      return local == null
          ? new Owner(Owner.Kind.STACK, "", address, endOfLocals(frame, address), call)
          : Owner.of(local, call);
    }
    Owner block = heap.ownerOf(address);
    Symbol object = block == null ? symbols.objectAt(address) : null;
    if (object != null) {
      return Owner.of(object, symbols.variableAt(address));
    }
    if (block == null && Stream.of(ofCores).anyMatch(it -> it.wasStack(address))) {
      Owner popped = new Owner(Owner.Kind.STACK, "", address, Owner.UNBOUNDED, null);
      popped.die(null);
      return popped;
    }
    return block;
  }
}
