package io.github.dmatck;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.subject.JavaSubject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final String ALL = "io.github.dmatck..";

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("io.github.dmatck");

  /** The manual's table is the rule, so that it stays true. */
  @Test
  void eachPackageUsesOnlyWhatTheManualAllows() throws IOException {
    Map<String, List<String>> mayUse = new LinkedHashMap<>();
    for (String row : Files.readAllLines(ROOT.resolve("src/site/markdown/architecture.md"))) {
      String[] cells = row.split("\\|", -1);
      if (cells.length == 5 && cells[1].matches(" `[a-z.]+` ")) {
        mayUse.put(namesIn(cells[1]).get(0), namesIn(cells[3]));
      }
    }
    Architectures.LayeredArchitecture layers =
        Architectures.layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitectureIgnoring("io.github.dmatck");
    for (String layer : mayUse.keySet()) {
      layers =
          layers
              .layer(layer)
              .definedBy("io.github.dmatck." + layer + (layer.equals("hardware") ? "" : ".."));
    }
    for (Map.Entry<String, List<String>> layer : mayUse.entrySet()) {
      String[] used =
          layer.getValue().stream()
              .map(it -> mayUse.containsKey(it) ? it : "hardware." + it)
              .toArray(String[]::new);
      layers =
          used.length == 0
              ? layers.whereLayer(layer.getKey()).mayNotAccessAnyLayer()
              : layers.whereLayer(layer.getKey()).mayOnlyAccessLayers(used);
    }
    layers.check(MAIN);
  }

  /** It reads the sources, since a constant leaves no trace in a class file. */
  @Test
  void atMostTwelveFilesOfTheKitNameRegistersAddressesOrCores() throws IOException {
    Pattern names =
        Pattern.compile(
            "\\b(MemoryMap|Rp2040|Rom|Core|Nvic|SystemControl|RegisterKind|DmaRegister)\\b"
                + "|\\.(core|nvic)\\(\\)|0x([1245]0|D0|E0)\\w\\w_?\\w{4}");
    List<Path> naming = new ArrayList<>();
    for (Path file : sourcesIn("tck/src/main")) {
      if (names.matcher(Files.readString(file).replaceAll("(?m)^ *(/?\\*|//).*", "")).find()) {
        naming.add(file.getFileName());
      }
    }
    assertThat(naming).hasSizeBetween(1, 12);
  }

  @Test
  void noTwoFilesShareTheirName() throws IOException {
    List<Path> all = new ArrayList<>();
    for (String module : List.of("fake-hardware", "tck", "reference-impl")) {
      all.addAll(sourcesIn(module + "/src/main"));
      all.addAll(sourcesIn(module + "/src/test"));
    }
    assertThat(all).map(Path::getFileName).doesNotHaveDuplicates();
  }

  private static List<Path> sourcesIn(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder).resolve("java"))) {
      return files.filter(file -> file.getFileName().toString().matches("\\w+\\.java")).toList();
    }
  }

  private static List<String> namesIn(String cell) {
    return Pattern.compile("`([a-z.]+)`").matcher(cell).results().map(it -> it.group(1)).toList();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.github.dmatck.(**)").should().beFreeOfCycles().check(MAIN);
  }

  /** An adopter's tests lack it, and every other command would pay for its start. */
  @Test
  void onlyTheReaderOfCasesUsesDatabind() {
    noClasses()
        .that()
        .doNotHaveSimpleName("StrictJson")
        .should()
        .dependOnClassesThat(resideInAPackage("com.fasterxml.jackson.databind.."))
        .check(MAIN);
  }

  @Test
  void onlyTheFrontDoorsKnowWhichKindOfSubjectTheyHave() {
    noClasses()
        .that()
        .resideInAnyPackage("..dmatck.profiles..", "..dmatck.monitor", "..dmatck.engine")
        .should()
        .dependOnClassesThat(belongToAnyOf(JavaSubject.class))
        .check(MAIN);
  }

  @Test
  void onlyTheDefinitionsNameSingleRules() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.github.dmatck.profiles..", "io.github.dmatck.monitor", "io.github.dmatck.engine")
        .and()
        .haveNameNotMatching(".*(Rules|Checks)(\\$.*)?")
        .should()
        .accessFieldWhere(targetOwner(type(Rule.class)))
        .check(MAIN);
  }

  @Test
  void onlyTheCommandNeedsItsOptionalLibrary() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.github.dmatck.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "io.github.dmatck.cli")
        .check(MAIN);
  }
}
