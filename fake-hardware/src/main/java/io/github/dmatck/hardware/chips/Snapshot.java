package io.github.dmatck.hardware.chips;

import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.Sram;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The state of all objects that can be reached from one, to be put back in place. It goes by
 * reflection so that no block can forget a field. Records and transient fields are left alone.
 */
public final class Snapshot {
  /** {@link Field#set} is slow under the quick compiler, and a handle is slow to make. */
  private static final int RESTORES_BEFORE_HANDLES = 200;

  private static final Map<Field, MethodHandle> SETTERS = new ConcurrentHashMap<>();

  private final List<Runnable> restorers = new ArrayList<>();
  private final List<SavedField> fields = new ArrayList<>();
  private final List<MethodHandle> setters = new ArrayList<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> unsaved = new ArrayDeque<>();

  private final Predicate<Object> isInside;
  private long restores;

  private record SavedField(Object owner, Field field, @Nullable Object value) {}

  private Snapshot(List<Object> roots, Collection<Object> others, Predicate<Object> isInside) {
    this.isInside = isInside;
    seen.addAll(others);
    roots.forEach(this::reach);
    while (!unsaved.isEmpty()) {
      save(unsaved.pop());
    }
  }

  /**
   * Saves everything under {@code root}.
   *
   * @throws IllegalArgumentException if that holds a library's object whose state is out of reach
   */
  public static Snapshot of(Object root) {
    return new Snapshot(List.of(root), List.of(), object -> true);
  }

  /** Saves a chip but for some parts, for its memories and for whatever observes it. */
  static Snapshot ofRegisters(Chip chip, List<Object> leftOut) {
    return new Snapshot(List.of(chip), leftOut, Snapshot::isRegister);
  }

  /** Saves the parts that this one has left out. */
  Snapshot ofTheRest(List<Object> leftOut) {
    leftOut.forEach(seen::remove);
    return new Snapshot(leftOut, seen, isInside);
  }

  /** What a lambda holds is either outside the chip, or reached by a field too. */
  private static boolean isRegister(Object object) {
    return !(object instanceof Sram
        || object instanceof Flash
        || object instanceof ObserverSlot
        || object.getClass().isSynthetic()
        || (object.getClass().getName().startsWith("io.github.dmatck.")
            && !object.getClass().getName().startsWith("io.github.dmatck.hardware.")));
  }

  /** Puts the saved state back, as often as wanted. */
  public void restore() {
    restorers.forEach(Runnable::run);
    try {
      for (int i = 0; i < fields.size(); i++) {
        SavedField saved = fields.get(i);
        if (restores == RESTORES_BEFORE_HANDLES) {
          setters.add(setterOf(saved.field));
        }
        if (setters.isEmpty()) {
          saved.field.set(saved.owner, saved.value);
        } else {
          setters.get(i).invokeExact(saved.owner, saved.value);
        }
      }
      restores++;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  private void reach(@Nullable Object object) {
    boolean constant =
        object instanceof Record
            || object instanceof Enum
            || object instanceof String
            || object instanceof Boolean
            || object instanceof Integer
            || object instanceof Long;
    if (object != null && !constant && isInside.test(object) && seen.add(object)) {
      unsaved.push(object);
    }
  }

  private void save(Object object) {
    Class<?> type = object.getClass();
    if (type.isArray()) {
      saveArray(object);
    } else if (object instanceof Collection<?> collection) {
      saveElements(collection);
    } else if (object instanceof Map<?, ?> map) {
      saveEntries(map);
    } else if (object instanceof StringBuilder text) {
      String saved = text.toString();
      restorers.add(() -> text.replace(0, text.length(), saved));
    } else if (type.getName().startsWith("io.github.dmatck.")) {
      for (Class<?> each = type; each != null; each = each.getSuperclass()) {
        Arrays.stream(each.getDeclaredFields()).forEach(field -> saveField(object, field));
      }
    } else if (!type.isSynthetic() && !type.getName().startsWith("java.util.Optional")) {
      throw new IllegalArgumentException("cannot save the state of a " + type.getName());
    }
  }

  private void saveArray(Object array) {
    int length = Array.getLength(array);
    Object saved = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, saved, 0, length);
    restorers.add(() -> System.arraycopy(saved, 0, array, 0, length));
    if (array instanceof Object[] elements) {
      Arrays.stream(elements).forEach(this::reach);
    }
  }

  private <T> void saveElements(Collection<T> collection) {
    List<T> saved = new ArrayList<>(collection);
    saved.forEach(this::reach);
    restorers.add(
        () -> {
          // One that cannot be changed never differs.
          if (!saved.equals(new ArrayList<>(collection))) {
            collection.clear();
            collection.addAll(saved);
          }
        });
  }

  private <K, V> void saveEntries(Map<K, V> map) {
    List<K> keys = new ArrayList<>(map.keySet());
    List<V> values = new ArrayList<>(map.values());
    keys.forEach(this::reach);
    values.forEach(this::reach);
    restorers.add(
        () -> {
          if (!keys.equals(new ArrayList<>(map.keySet()))
              || !values.equals(new ArrayList<>(map.values()))) {
            map.clear();
            for (int i = 0; i < keys.size(); i++) {
              map.put(keys.get(i), values.get(i));
            }
          }
        });
  }

  private static MethodHandle setterOf(Field field) throws IllegalAccessException {
    MethodHandle setter = SETTERS.get(field);
    if (setter == null) {
      MethodType erased = MethodType.methodType(void.class, Object.class, Object.class);
      setter = MethodHandles.lookup().unreflectSetter(field).asType(erased);
      SETTERS.put(field, setter);
    }
    return setter;
  }

  private void saveField(Object owner, Field field) {
    if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0) {
      return;
    }
    field.setAccessible(true);
    try {
      Object value = field.get(owner);
      if (!field.getType().isPrimitive()) {
        reach(value);
      }
      if (!Modifier.isFinal(field.getModifiers())) {
        fields.add(new SavedField(owner, field, value));
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
