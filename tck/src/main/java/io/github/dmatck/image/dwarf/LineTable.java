package io.github.dmatck.image.dwarf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The source line of each instruction of a unit. */
final class LineTable {
  private static final Pattern ABSOLUTE = Pattern.compile("[/\\\\]|[A-Za-z]:[/\\\\]");
  private static final int BYTES_OF_A_PATH = 64;

  // What a column of DWARF 5's tables of folders and files holds.
  private static final int PATH = 1;
  private static final int FOLDER = 2;

  // The standard opcodes, and those that follow an EXTENDED.
  private static final int EXTENDED = 0;
  private static final int COPY = 1;
  private static final int ADVANCE_PC = 2;
  private static final int ADVANCE_LINE = 3;
  private static final int SET_FILE = 4;
  private static final int CONST_ADD_PC = 8;
  private static final int FIXED_ADVANCE_PC = 9;
  private static final int END_SEQUENCE = 1;
  private static final int SET_ADDRESS = 2;

  private final Unit unit;
  private final Budget budget;
  private final List<String> folders = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private final RangeMap<Sequence> sequences;

  /** An address, a file and a line for each row. */
  private int[] rows = {};

  private int length;

  private record Sequence(int firstRow, int endRow) {}

  /** How an opcode moves the address and the line. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Encoding(int step, int lineBase, int lineRange, int[] operands) {}

  LineTable(Unit unit) {
    this.unit = unit;
    budget = unit.units.sections.budget;
    sequences = new RangeMap<>(budget);
  }

  void read() {
    if (!unit.root.has(Attribute.STMT_LIST)) {
      return;
    }
    Cursor whole = unit.section("line", unit.root.number(Attribute.STMT_LIST, 0));
    Cursor in = whole.take(whole.u32());
    long version = in.fixed(2);
    in.skip(version >= 5 ? 2 : 0);
    Cursor header = in.take(in.u32());
    int step = header.u8();
    header.skip(version >= 4 ? 2 : 1);
    Encoding encoding =
        new Encoding(
            step, (byte) header.u8(), Math.max(1, header.u8()), new int[Math.max(1, header.u8())]);
    Arrays.setAll(encoding.operands(), opcode -> opcode == EXTENDED ? 0 : header.u8());
    String home = unit.root.text(Attribute.COMP_DIR);
    if (version >= 5) {
      readPaths(header, folders, List.of(home));
      readPaths(header, files, folders);
    } else {
      readOlderPaths(header, home);
    }
    while (in.hasMore()) {
      readSequence(in, encoding);
    }
  }

  /** Returns the line at an address. Its file is empty if it has none. */
  SourceLine at(int address, String function) {
    Sequence sequence = sequences.get(address);
    if (sequence == null) {
      return new SourceLine("", 0, function);
    }
    int row = sequence.firstRow();
    for (int end = sequence.endRow(); row + 1 < end; ) {
      int middle = (row + end) >>> 1;
      if (rows[3 * middle] <= address) {
        row = middle;
      } else {
        end = middle;
      }
    }
    return new SourceLine(file(rows[3 * row + 1]), rows[3 * row + 2], function);
  }

  String file(long index) {
    return pathAt(files, index);
  }

  private void readSequence(Cursor in, Encoding encoding) {
    int first = length;
    int address = 0;
    int file = 1;
    int line = 1;
    int firstSpecial = encoding.operands().length;
    while (in.hasMore()) {
      int opcode = in.u8();
      if (opcode >= firstSpecial) {
        address += encoding.step() * ((opcode - firstSpecial) / encoding.lineRange());
        line += encoding.lineBase() + (opcode - firstSpecial) % encoding.lineRange();
        addRow(address, file, line);
        continue;
      }
      switch (opcode) {
        case EXTENDED -> {
          Cursor extended = in.take(in.unsigned());
          int kind = extended.hasMore() ? extended.u8() : 0;
          if (kind == END_SEQUENCE) {
            endSequence(first, address);
            return;
          }
          address = kind == SET_ADDRESS ? (int) extended.u32() : address;
        }
        case COPY -> addRow(address, file, line);
        case ADVANCE_PC -> address += encoding.step() * (int) in.unsigned();
        case ADVANCE_LINE -> line += (int) in.signed();
        case SET_FILE -> file = (int) in.unsigned();
        case CONST_ADD_PC ->
            address += encoding.step() * ((0xFF - firstSpecial) / encoding.lineRange());
        case FIXED_ADVANCE_PC -> address += (int) in.fixed(2);
        default -> {
          for (int i = 0; i < encoding.operands()[opcode]; i++) {
            in.unsigned();
          }
        }
      }
    }
  }

  private void addRow(int address, int file, int line) {
    if (length == rows.length) {
      int capacity = 2 * length + 3;
      budget.keep((long) Integer.BYTES * (capacity - length));
      rows = Arrays.copyOf(rows, capacity);
    }
    rows[length++] = address & ~1;
    rows[length++] = file;
    rows[length++] = Math.max(0, line);
  }

  private void endSequence(int first, int end) {
    if (first < length) {
      sequences.add(
          List.of(CodeRange.ofCode(rows[first], end)), new Sequence(first / 3, length / 3));
    }
  }

  private void readOlderPaths(Cursor in, String home) {
    folders.add(home);
    for (String name = in.text(); !name.isEmpty(); name = in.text()) {
      folders.add(join(home, name));
    }
    files.add("");
    for (String name = in.text(); !name.isEmpty(); name = in.text()) {
      files.add(join(pathAt(folders, in.unsigned()), name));
      // Its time and its size.
      in.unsigned();
      in.unsigned();
    }
  }

  private void readPaths(Cursor in, List<String> paths, List<String> parents) {
    int[] columns = new int[2 * in.u8()];
    Arrays.setAll(columns, unused -> (int) in.unsigned());
    for (long left = in.unsigned(); left > 0; left--) {
      String name = "";
      long parent = 0;
      for (int i = 0; i < columns.length; i += 2) {
        long value = Forms.read(in, columns[i + 1]);
        name = columns[i] == PATH ? unit.text(columns[i + 1], value, in) : name;
        parent = columns[i] == FOLDER ? value : parent;
      }
      paths.add(join(pathAt(parents, parent), name));
    }
  }

  private String join(String folder, String name) {
    budget.keep(BYTES_OF_A_PATH + folder.length() + name.length());
    return folder.isEmpty() || ABSOLUTE.matcher(name).lookingAt() || name.equals(folder)
        ? name
        : folder + "/" + name;
  }

  private static String pathAt(List<String> paths, long index) {
    return index >= 0 && index < paths.size() ? paths.get((int) index) : "";
  }
}
