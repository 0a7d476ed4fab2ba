package io.github.dmatck.cli;

import io.github.dmatck.engine.ContractMethod;
import io.github.dmatck.engine.Supervisor;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.profiles.all.Descriptor;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Makes one Java subject of named classes, each a contract test or an adapter. */
final class SubjectClasses {
  private SubjectClasses() {}

  static Subject load(ClassLoader loader, List<String> names) {
    try {
      return new Supervisor().supervise("loading the subject", () -> initialize(loader, names));
    } catch (Supervisor.Stuck stuck) {
      throw new UnusableInputException(
          stuck.getMessage() + ". Look at its constructor and its static initializers.", stuck);
    }
  }

  private static Subject initialize(ClassLoader loader, List<String> names) {
    List<Class<?>> classes = new ArrayList<>();
    Map<Profile, Function<Board, ?>> adapters = new EnumMap<>(Profile.class);
    for (String name : names) {
      try {
        Class<?> type = Class.forName(name, true, loader);
        classes.add(type);
        addAdapters(type, adapters);
      } catch (ClassNotFoundException e) {
        throw new UnusableInputException(
            "the class path has no class " + name + ". Give its full name, with the package.", e);
      } catch (ExceptionInInitializerError e) {
        throw new UnusableInputException(
            "the static initializer of " + name + " threw " + e.getCause(), e);
      } catch (LinkageError e) {
        throw new UnusableInputException(
            "cannot load " + name + ": " + e + ". Check the class path and the Java version.", e);
      } catch (Error e) {
        throw new UnusableInputException("the static initializer of " + name + " threw " + e, e);
      }
    }
    return new JavaSubject(String.join(", ", names), classes, adapters);
  }

  private static void addAdapters(Class<?> type, Map<Profile, Function<Board, ?>> adapters) {
    int before = adapters.size();
    Optional<ContractMethod> contract = ContractMethod.of(type);
    for (Descriptor descriptor : Descriptor.ALL) {
      Profile profile = descriptor.profile();
      Optional<Function<Board, ?>> adapter =
          contract
              .filter(it -> it.profile() == profile)
              .<Function<Board, ?>>map(it -> fromContract(type, it))
              .or(() -> fromAdapter(type, descriptor));
      if (adapter.isPresent() && adapters.put(profile, adapter.get()) != null) {
        throw new UnusableInputException(
            type.getName() + " is a second subject for " + profile.label() + ". Give only one.");
      }
    }
    if (adapters.size() == before) {
      throw new UnusableInputException(
          type.getName()
              + " is no subject. It must implement a contract, such as TransferContract, or an"
              + " adapter's interface, such as TransferSubject.");
    }
  }

  private static Function<Board, ?> fromContract(Class<?> type, ContractMethod method) {
    Constructor<?> constructor = constructor(type, "no arguments");
    try {
      Object test = construct(constructor);
      return board -> method.adapter(test, board);
    } catch (RuntimeException | Error e) {
      throw new UnusableInputException("the constructor of " + type.getName() + " threw " + e, e);
    }
  }

  private static Optional<Function<Board, ?>> fromAdapter(Class<?> type, Descriptor descriptor) {
    if (!descriptor.spi().isAssignableFrom(type)) {
      return Optional.empty();
    }
    Constructor<?> constructor = constructor(type, "a Board", Board.class);
    return Optional.of(board -> construct(constructor, board));
  }

  private static Constructor<?> constructor(Class<?> type, String takes, Class<?>... parameters) {
    if (Modifier.isAbstract(type.getModifiers())) {
      throw new UnusableInputException(type.getName() + " is abstract. Name a concrete class.");
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(parameters);
      // Test classes are seldom public.
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException e) {
      throw new UnusableInputException(
          type.getName() + " needs a constructor that takes " + takes, e);
    }
  }

  /** Lets what the constructor throws through as it is: it may be the model's own halt. */
  private static Object construct(Constructor<?> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
