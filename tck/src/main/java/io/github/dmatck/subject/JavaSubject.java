package io.github.dmatck.subject;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.spi.TransferSubject;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A HAL written in Java against the board's CPU port. Each takes on the structure profile. */
public final class JavaSubject implements Subject {
  private final String name;
  private final List<Class<?>> classes;
  private final Map<Profile, Function<Board, ?>> adapters = new EnumMap<>(Profile.class);

  /**
   * Makes a subject.
   *
   * @param classes where its code starts: the hash covers these and the classes that they use
   * @param adapters for each profile that it takes on, how to make the adapter on a fresh board
   */
  public JavaSubject(
      String name, List<Class<?>> classes, Map<Profile, Function<Board, ?>> adapters) {
    this.name = name;
    this.classes = List.copyOf(classes);
    this.adapters.putAll(adapters);
  }

  /** Makes a subject of the {@code transfer} profile alone, hashed from the calling class. */
  public static JavaSubject transfer(
      String name, Function<Board, ? extends TransferSubject> adapter) {
    Class<?> caller =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass();
    return new JavaSubject(name, List.of(caller), Map.of(Profile.TRANSFER, adapter));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String sha256() {
    return ClassDigest.of(classFiles());
  }

  @Override
  public List<ClassFile> classFiles() {
    return ClassClosure.of(classes);
  }

  @Override
  public Set<Profile> profiles() {
    Set<Profile> profiles = EnumSet.of(Profile.STRUCTURE);
    profiles.addAll(adapters.keySet());
    return profiles;
  }

  @Override
  public boolean handlesCanEscape() {
    return true;
  }

  @Override
  public Installation install(Chip chip) {
    return new Installation() {
      @Override
      public Object boot(Profile profile) {
        Board board = chip.board(chip.sram().base(), MemoryPlan.USUAL.heap());
        Object adapter = Objects.requireNonNull(adapters.get(profile)).apply(board);
        if (adapter == null) {
          throw new IllegalStateException(
              name + " gave null for its " + profile.label() + " subject");
        }
        return adapter;
      }

      @Override
      public Site site() {
        return SubjectCode.innermostFrame();
      }
    };
  }
}
