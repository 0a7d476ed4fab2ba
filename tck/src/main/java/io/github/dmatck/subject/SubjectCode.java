package io.github.dmatck.subject;

import io.github.dmatck.hardware.Board;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.List;

/** Tells a Java subject's code from that of the kit, the model and the JDK. */
final class SubjectCode {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** What calls the kit. A frame of theirs means that the subject is not on the stack. */
  private static final List<String> RUNNERS = List.of("net.jqwik.", "org.junit.", "picocli.");

  /** What a contract test may use beside the HAL. Hashing these would take seconds. */
  private static final List<String> TEST_LIBRARIES =
      List.of("org.assertj.", "org.hamcrest.", "org.mockito.", "org.opentest4j.", "com.tngtech.");

  private static final List<String> KIT = List.of(origin(SubjectCode.class), origin(Board.class));

  private static final int MOST_FRAMES = 4;

  private SubjectCode() {}

  /** A name is not enough, since the reference and test subjects share the kit's prefix. */
  static boolean includes(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    boolean jdk = loader == null || loader == ClassLoader.getPlatformClassLoader();
    boolean kit = type.getName().startsWith("io.github.dmatck.") && KIT.contains(origin(type));
    return !jdk && !kit && !isIn(RUNNERS, type) && !isIn(TEST_LIBRARIES, type);
  }

  /** Returns the line of the subject that this thread is in. */
  static Site innermostFrame() {
    return WALKER.walk(
        frames ->
            frames
                .takeWhile(frame -> !isIn(RUNNERS, frame.getDeclaringClass()))
                .filter(frame -> includes(frame.getDeclaringClass()))
                .findFirst()
                .<Site>map(frame -> () -> describe(frame.toStackTraceElement()))
                .orElse(Site.NOWHERE));
  }

  /** As {@link #innermostFrame}, for a stack that has only the names of its classes. */
  static Site innermostOf(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> mayInclude(frame.getClassName()))
        .findFirst()
        .<Site>map(frame -> () -> describe(frame))
        .orElse(Site.NOWHERE);
  }

  /** An exception's methods are the subject's code too, and may do anything. */
  static List<String> stackOf(Throwable thrown) {
    try {
      return Arrays.stream(thrown.getStackTrace())
          .filter(frame -> mayInclude(frame.getClassName()))
          .limit(MOST_FRAMES)
          .map(frame -> describe(frame) + " in " + frame.getMethodName())
          .toList();
    } catch (RuntimeException | Error unprintable) {
      return List.of();
    }
  }

  private static boolean mayInclude(String name) {
    try {
      return includes(Class.forName(name, false, SubjectCode.class.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError ofAnotherLoader) {
      return !name.contains("/"); // A hidden class, such as a lambda's, has no source.
    }
  }

  private static boolean isIn(List<String> prefixes, Class<?> type) {
    return prefixes.stream().anyMatch(type.getName()::startsWith);
  }

  private static String describe(StackTraceElement frame) {
    return frame.getFileName() == null || frame.getLineNumber() < 0
        ? frame.getClassName() + "." + frame.getMethodName()
        : frame.getFileName() + ":" + frame.getLineNumber();
  }

  private static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }
}
