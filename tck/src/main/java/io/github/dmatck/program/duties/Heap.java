package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.image.elf.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The heap's blocks, as far as the calls of a known allocator show them. */
final class Heap {
  private static final int UNKNOWN = -1;
  private static final int WIDEST_ALIGNMENT = 4096;

  /** A lone argument up to this may be an alignment, where every block has one size. */
  private static final int USUAL_ALIGNMENT = 8;

  private static final Pattern ANY_HEAP = Pattern.compile("(?i)heap(?!less)|alloc");
  private static final Pattern RUST_HEAP =
      Pattern.compile("^<?(alloc|embedded_alloc|linked_list_allocator|rlsf)::");

  /** The optimiser drops those arguments of a Rust function that are the same in every call. */
  private enum Hook {
    MALLOC,
    CALLOC,
    MEMALIGN,
    REALLOC,
    FREE,
    RUST_ALLOC,
    RUST_REALLOC,
    RUST_FREE
  }

  /** A call that will return a block. */
  record Request(int bytes, int replaces, Where where) {}

  /**
   * A function of the allocator.
   *
   * @param first the register of its first argument that matters, as its source has it
   * @param arguments how many its code takes, if it is Rust's
   */
  private record Entry(int address, Hook hook, int first, int arguments) {}

  private static final Map<String, Hook> C =
      Map.of(
          "malloc", Hook.MALLOC,
          "calloc", Hook.CALLOC,
          "memalign", Hook.MEMALIGN,
          "realloc", Hook.REALLOC,
          "free", Hook.FREE);

  private static final Map<String, Hook> RUST =
      Map.of(
          "alloc", Hook.RUST_ALLOC,
          "alloc_zeroed", Hook.RUST_ALLOC,
          "realloc", Hook.RUST_REALLOC,
          "dealloc", Hook.RUST_FREE);

  private final Sram sram;
  private final Entry[] entries;

  /** Whether no allocation can have been inlined, so that a freed block is known to stay free. */
  private final boolean seesAll;

  private final boolean seesFrees;
  private final NavigableMap<Integer, Owner> blocks = new TreeMap<>();
  private final Consumer<Owner> onFree;

  /** Whether Rust's allocator is followed, if the program has one. */
  private final boolean seesRust;

  /** Whether a block had no known size, or was allocated unseen. */
  private boolean missedBlock;

  Heap(Sram sram, Symbols symbols, Consumer<Owner> onFree) {
    this.sram = sram;
    this.onFree = onFree;
    List<Entry> found = find(symbols, "_(\\w+)_r", C, 1);
    found.addAll(
        find(symbols, "pvPort(M)alloc|vPort(F)ree", Map.of("M", Hook.MALLOC, "F", Hook.FREE), 0));
    // Without malloc, the other names may be anything.
    List<Entry> plain = find(symbols, "([a-z]+)", C, 0);
    found.addAll(has(plain, Hook.MALLOC) ? plain : List.of());
    List<Entry> rust = find(symbols, ".*GlobalAlloc(?: for .*)?>::(\\w+)", RUST, 1);
    rust.addAll(find(symbols, "(?:__rustc::)?__(?:rust|rg)_(\\w+)", RUST, 0));
    seesAll = !has(rust, Hook.RUST_ALLOC);
    seesRust = !seesAll && has(rust, Hook.RUST_FREE);
    seesFrees = has(found, Hook.FREE) || seesRust;
    found.addAll(rust);
    entries = found.toArray(Entry[]::new);
  }

  /** Tells whether the program seems to have a heap that cannot be followed, or not wholly. */
  boolean isHidden(Symbols symbols) {
    return missedBlock || (!seesRust && symbols.mentions(seesFrees ? RUST_HEAP : ANY_HEAP));
  }

  /** Takes any call, whose frame has just begun. Returns its request, if it is for a block. */
  @Nullable Request called(
      int function, Frame frame, IntUnaryOperator registers, Supplier<Where> here) {
    for (Entry entry : entries) {
      if (entry.address() == function && !frame.inAllocator) {
        Request request = begin(entry, registers, here.get());
        // A function that it calls may say more.
        frame.inAllocator = request == null || request.bytes() != UNKNOWN;
        return request;
      }
    }
    return null;
  }

  void returned(Request request, int address) {
    if (!sram.holds(address)) {
      return;
    }
    Owner inner = blocks.get(address);
    if (request.bytes() == UNKNOWN
        && inner != null
        && inner.origin != null
        && inner.origin.cycle() > request.where().cycle()) {
      free(request.replaces(), request.where());
      return;
    }
    missedBlock |= request.bytes() < 0;
    int end = request.bytes() < 0 ? Owner.UNBOUNDED : address + request.bytes();
    Owner old = blocks.get(request.replaces());
    if (old != null && !old.dead && address == old.start) {
      old.end = end;
    } else {
      free(request.replaces(), request.where());
      old = null;
    }
    Owner below = blockAt(address);
    blocks
        .subMap(
            below == null ? address : below.start, Math.max(address + 1, address + request.bytes()))
        .clear();
    blocks.put(
        address, old != null ? old : new Owner(Owner.Kind.HEAP, "", address, end, request.where()));
  }

  /** Returns the block that holds an address, or that did and is known to be free. */
  @Nullable Owner ownerOf(int address) {
    Owner block = blockAt(address);
    return block == null || (block.dead && !seesAll) ? null : block;
  }

  private @Nullable Owner blockAt(int address) {
    Map.Entry<Integer, Owner> below = blocks.floorEntry(address);
    Owner block = below == null ? null : below.getValue();
    return block != null
            && (address == block.start || (block.end != Owner.UNBOUNDED && address < block.end))
        ? block
        : null;
  }

  private @Nullable Request begin(Entry entry, IntUnaryOperator registers, Where where) {
    int a = registers.applyAsInt(entry.first());
    int b = registers.applyAsInt(entry.first() + 1);
    int rustBlock =
        blocks.containsKey(registers.applyAsInt(0))
            ? registers.applyAsInt(0)
            : registers.applyAsInt(1);
    return switch (entry.hook()) {
      case MALLOC -> new Request(a, 0, where);
      case CALLOC -> new Request(a * b, 0, where);
      case MEMALIGN -> new Request(b, 0, where);
      case REALLOC -> new Request(b, a, where);
      case RUST_REALLOC -> new Request(newSize(entry, registers), rustBlock, where);
      case RUST_ALLOC -> new Request(size(entry, registers), 0, where);
      case FREE, RUST_FREE -> {
        missedBlock |= entry.hook() == Hook.RUST_FREE && !blocks.containsKey(rustBlock);
        free(entry.hook() == Hook.FREE ? a : rustBlock, where);
        yield null;
      }
    };
  }

  /**
   * The method takes {@code self}, an alignment and a size. The shim takes the last two reversed.
   */
  private int size(Entry entry, IntUnaryOperator registers) {
    boolean isMethod = entry.first() == 1;
    int first = isMethod && sram.holds(registers.applyAsInt(0)) ? 1 : 0;
    int a = registers.applyAsInt(first);
    int b = registers.applyAsInt(first + 1);
    int alignment = isMethod ? a : b;
    int size =
        switch (entry.arguments() - first) {
          case 1 -> a > USUAL_ALIGNMENT || Integer.bitCount(a) > 1 ? a : UNKNOWN;
          case 2 ->
              Integer.bitCount(alignment) != 1 || alignment > WIDEST_ALIGNMENT
                  ? UNKNOWN
                  : isMethod ? b : a;
          default -> UNKNOWN;
        };
    return size >= 0 && size <= sram.size() ? size : UNKNOWN;
  }

  /** The new size comes last, unless it was dropped, or {@code self} has pushed it to the stack. */
  private int newSize(Entry entry, IntUnaryOperator registers) {
    Owner old = blocks.get(registers.applyAsInt(0));
    if (old == null || entry.arguments() < 2) {
      return UNKNOWN;
    }
    int last = registers.applyAsInt(entry.arguments() - 1);
    boolean isSize =
        entry.arguments() == 4 || last > Math.max(old.end - old.start, USUAL_ALIGNMENT);
    return isSize && last >= 0 && last <= sram.size() ? last : UNKNOWN;
  }

  private void free(int address, Where where) {
    Owner block = blocks.get(address);
    if (block != null && !block.dead) {
      block.die(where);
      onFree.accept(block);
    }
  }

  private static boolean has(List<Entry> entries, Hook hook) {
    return entries.stream().anyMatch(entry -> entry.hook() == hook);
  }

  /** Finds the functions whose name has one of the hooks' keys as its group. */
  private static List<Entry> find(
      Symbols symbols, String names, Map<String, Hook> hooks, int first) {
    Pattern pattern = Pattern.compile(names);
    List<Entry> found = new ArrayList<>();
    for (Symbol function : symbols.functions()) {
      Matcher name = pattern.matcher(function.name());
      Hook hook = name.matches() ? hooks.get(name.group(name.group(1) == null ? 2 : 1)) : null;
      if (hook != null) {
        found.add(
            new Entry(
                function.address(),
                hook,
                first,
                RUST.containsValue(hook) ? symbols.argumentsOf(function.address()) : UNKNOWN));
      }
    }
    return found;
  }
}
