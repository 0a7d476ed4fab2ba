package io.github.dmatck.structure;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.dmatck.subject.ClassFile;
import java.net.URL;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A Java subject's classes, sorted into the HAL, the adapter's side, and libraries. Nobody names
 * them: they are what the adapter refers to, directly or not.
 */
final class Bytecode {
  static final String KIT = "io.github.dmatck.";
  static final String BOARD = KIT + "hardware";
  static final Set<String> FOR_ADAPTERS = Set.of(KIT + "spi", KIT + "contracts", KIT + "watch");

  private static final String QUIET_SLF4J = "slf4j.internal.verbosity";

  final JavaClasses classes;
  private final Map<String, Class<?>> loaded = new HashMap<>();
  private final Set<String> packages = new HashSet<>();
  private final Set<Class<?>> adapterNests = new HashSet<>();

  Bytecode(List<ClassFile> files) {
    files.forEach(file -> loaded.put(file.type().getName(), file.type()));
    classes = importFrom(files.stream().map(ClassFile::location).toList());
    Set<Object> adapterOrigins = new HashSet<>();
    for (JavaClass type : classes) {
      if (packagesUsedBy(type)
          .anyMatch(name -> name.equals(BOARD) || FOR_ADAPTERS.contains(name))) {
        packages.add(type.getPackageName());
      }
      if (implementsKit(reflect(type))) {
        adapterNests.add(reflect(type).getNestHost());
        adapterOrigins.add(originOf(type));
      }
    }
    // An adapter's helpers use the SPI too, and are compiled beside it.
    for (JavaClass type : classes) {
      if (adapterOrigins.contains(originOf(type))
          && packagesUsedBy(type).anyMatch(FOR_ADAPTERS::contains)) {
        adapterNests.add(reflect(type).getNestHost());
      }
    }
  }

  /** Tells whether the class is the subject's own: in or below a package that uses the board. */
  boolean isOwn(JavaClass type) {
    String name = type.getPackageName();
    return contains(type)
        && packages.stream().anyMatch(own -> name.equals(own) || name.startsWith(own + "."));
  }

  boolean isHal(JavaClass type) {
    return isOwn(type) && !adapterNests.contains(reflect(type).getNestHost());
  }

  /** Tells whether it is any class of the subject, a library's too. */
  boolean contains(JavaClass type) {
    return loaded.containsKey(type.getName());
  }

  /** Only the subject's classes are imported, so supertypes from the JDK need the real class. */
  Class<?> reflect(JavaClass type) {
    return Objects.requireNonNull(loaded.get(type.getName()));
  }

  private static boolean implementsKit(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return FOR_ADAPTERS.contains(type.getPackageName())
        || (parent != null && implementsKit(parent))
        || Stream.of(type.getInterfaces()).anyMatch(Bytecode::implementsKit);
  }

  private Object originOf(JavaClass type) {
    return String.valueOf(reflect(type).getProtectionDomain().getCodeSource());
  }

  private static Stream<String> packagesUsedBy(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream()
        .map(dependency -> dependency.getTargetClass().getPackageName());
  }

  /** ArchUnit logs through SLF4J, which complains on the console if the adopter has no back end. */
  private static synchronized JavaClasses importFrom(List<URL> locations) {
    boolean unset = System.getProperty(QUIET_SLF4J) == null;
    if (unset) {
      System.setProperty(QUIET_SLF4J, "ERROR");
    }
    try {
      return ArchConfiguration.withThreadLocalScope(
          configuration -> {
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter().importUrls(locations);
          });
    } finally {
      if (unset) {
        System.clearProperty(QUIET_SLF4J);
      }
    }
  }
}
