package io.github.dmatck.cli;

import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.profiles.all.Descriptor;
import io.github.dmatck.subject.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a subject: an ELF file, Java classes, or nothing for the reference. */
final class SubjectOptions {
  /** The property in which the launcher gives the reference's class path. */
  static final String REFERENCE_CLASSPATH = "dmatck.reference.classpath";

  /** The property in which the launcher gives the reference's classes, with %s for a profile. */
  static final String REFERENCE_SUBJECTS = "dmatck.reference.subjects";

  @Parameters(
      index = "+",
      arity = "0..1",
      paramLabel = "ELF",
      description = "Firmware with an adapter.")
  @Nullable Path elf;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "The folders and jars of a Java subject, as for java -cp.")
  @Nullable String classPath;

  @Option(
      names = "--subject",
      paramLabel = "CLASS",
      description =
          "A class that implements a contract, or an adapter whose constructor takes a Board."
              + " Give one for each profile.")
  List<String> classes = new ArrayList<>();

  Subject load(Properties launcher) {
    if (classPath == null && classes.isEmpty()) {
      return elf == null ? reference(launcher) : FirmwareSubject.load(elf);
    }
    if (elf != null) {
      throw new UnusableInputException("give an ELF file or --classpath and --subject, not both");
    }
    if (classPath == null || classes.isEmpty()) {
      throw new UnusableInputException("a Java subject needs both --classpath and --subject");
    }
    return SubjectClasses.load(ClassPath.loader(classPath), classes);
  }

  /** Returns the words that name the same subject again. */
  List<String> asArguments() {
    List<String> words = new ArrayList<>();
    if (elf != null) {
      words.add(elf.toString().startsWith("-") ? "./" + elf : elf.toString());
    }
    if (classPath != null) {
      words.addAll(List.of("--classpath", classPath));
    }
    classes.forEach(name -> words.addAll(List.of("--subject", name)));
    return words;
  }

  private static Subject reference(Properties launcher) {
    String path = launcher.getProperty(REFERENCE_CLASSPATH);
    String names = launcher.getProperty(REFERENCE_SUBJECTS);
    if (path == null || names == null) {
      throw new UnusableInputException(
          "give an ELF file, or --classpath and --subject. Only the dma-tck script knows where the"
              + " reference is.");
    }
    return SubjectClasses.load(
        ClassPath.loader(path),
        Descriptor.ALL.stream()
            .map(it -> names.replace("%s", it.spi().getSimpleName().replace("Subject", "")))
            .distinct()
            .toList());
  }
}
