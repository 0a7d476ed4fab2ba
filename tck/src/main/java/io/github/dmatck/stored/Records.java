package io.github.dmatck.stored;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Maps records of numbers, booleans, texts, lists of texts, enums and such records to JSON and
 * back.
 */
final class Records {
  private static final Map<Class<?>, String> KINDS =
      Map.of(
          int.class,
          "a whole number of 32 bits",
          double.class,
          "a number",
          boolean.class,
          "true or false",
          String.class,
          "a text",
          List.class,
          "a list of texts");

  private Records() {}

  /** Writes the components into an object that is open. */
  static void writeFields(Object record, JsonGenerator json) throws IOException {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      json.writeFieldName(component.getName());
      try {
        write(component.getAccessor().invoke(record), json);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(component + " cannot be read", e);
      }
    }
  }

  static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Enum<?> constant) {
      json.writeString(constant.name());
    } else if (value instanceof Record) {
      json.writeStartObject();
      writeFields(value, json);
      json.writeEndObject();
    } else if (value instanceof List<?> texts) {
      json.writeArray(texts.toArray(new String[0]), 0, texts.size());
    } else {
      json.writeObject(value);
    }
  }

  /** Makes a value from what {@link JsonTree} read; {@code path} names it in an error. */
  static Object read(Class<?> type, @Nullable Object tree, String path) throws IOException {
    if (tree == null) {
      throw new IOException(path + " is missing");
    }
    if ((type == int.class && tree instanceof Integer)
        || (type == boolean.class && tree instanceof Boolean)
        || (type == String.class && tree instanceof String)
        || (type == List.class
            && tree instanceof List<?> list
            && list.stream().allMatch(String.class::isInstance))) {
      return tree;
    }
    if (type == double.class && tree instanceof Number number) {
      return number.doubleValue();
    }
    if (type.isRecord() && tree instanceof Map<?, ?> fields) {
      return readRecord(type, fields, path);
    }
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(tree)) {
          return constant;
        }
      }
      throw new IOException(path + " is not one of " + Arrays.toString(type.getEnumConstants()));
    }
    throw new IOException(path + " is not " + KINDS.getOrDefault(type, "an object"));
  }

  static void refuseUnknown(Map<?, ?> fields, List<String> known, String path) throws IOException {
    for (Object name : fields.keySet()) {
      if (!known.contains(name)) {
        throw new IOException(
            path
                + " has a field "
                + UserFile.quote(name.toString())
                + ", which this kit does not know");
      }
    }
  }

  private static Object readRecord(Class<?> type, Map<?, ?> fields, String path)
      throws IOException {
    List<RecordComponent> components = List.of(type.getRecordComponents());
    refuseUnknown(fields, components.stream().map(RecordComponent::getName).toList(), path);
    Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
    Object[] values = new Object[types.length];
    for (int i = 0; i < values.length; i++) {
      String name = components.get(i).getName();
      values[i] = read(types[i], fields.get(name), path + "." + name);
    }
    try {
      return type.getDeclaredConstructor(types).newInstance(values);
    } catch (InvocationTargetException e) {
      throw new IOException(path + ": " + e.getTargetException().getMessage(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(type + " cannot be made", e);
    }
  }
}
