package io.github.dmatck.subject;

import io.github.dmatck.input.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds a Java subject's code from its adapter: all of its classes that are referred to. */
final class ClassClosure {
  private static final int UTF8 = 1;
  private static final int CLASS = 7;

  private ClassClosure() {}

  /** Returns the classes in the order of their names. */
  static List<ClassFile> of(List<Class<?>> roots) {
    SortedMap<String, ClassFile> files = new TreeMap<>();
    Deque<Class<?>> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Class<?> type = pending.pop();
      if (files.containsKey(type.getName())) {
        continue;
      }
      URL location = type.getResource("/" + type.getName().replace('.', '/') + ".class");
      if (location == null) {
        throw new UnusableInputException(type.getName() + " has no class file");
      }
      ClassFile file = new ClassFile(type, location);
      files.put(type.getName(), file);
      try {
        for (String name : classesNamedIn(file.bytes())) {
          load(name, type).filter(SubjectCode::includes).ifPresent(pending::add);
        }
      } catch (IOException e) {
        throw file.unreadable(e);
      }
    }
    return List.copyOf(files.values());
  }

  /** A class that is absent cannot have run, so it is no part of what was certified. */
  private static Optional<Class<?>> load(String name, Class<?> user) {
    try {
      Class<?> type = Class.forName(name.replace('/', '.'), false, user.getClassLoader());
      return type.isArray() ? Optional.empty() : Optional.of(type);
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  /** Reads the constant pool (JVMS 4.4). */
  private static List<String> classesNamedIn(byte[] file) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(file));
    in.skipNBytes(8);
    String[] texts = new String[in.readUnsignedShort()];
    List<Integer> classes = new ArrayList<>();
    int index = 1;
    while (index < texts.length) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case UTF8 -> texts[index] = in.readUTF();
        case CLASS -> classes.add(in.readUnsignedShort());
        default -> in.skipNBytes(sizeOf(tag));
      }
      // A long or a double takes two places.
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
    return classes.stream().map(name -> texts[name]).toList();
  }

  private static int sizeOf(int tag) throws IOException {
    return switch (tag) {
      case 8, 16, 19, 20 -> 2;
      case 15 -> 3;
      case 3, 4, 9, 10, 11, 12, 17, 18 -> 4;
      case 5, 6 -> 8;
      default -> throw new IOException("its class file has a constant of unknown kind " + tag);
    };
  }
}
