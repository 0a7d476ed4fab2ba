package io.github.dmatck;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.JavaSubject;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ALL = "io.github.dmatck..";
  private static final String MODEL = "io.github.dmatck.hardware..";

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("io.github.dmatck");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.github.dmatck.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void theModelKnowsNothingOfTheKit() {
    noClasses()
        .that()
        .resideInAPackage(MODEL)
        .should()
        .dependOnClassesThat(resideInAPackage(ALL).and(not(resideInAPackage(MODEL))))
        .check(MAIN);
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
  void noPropertyKnowsWhichKindOfSubjectItHas() {
    for (String judge : new String[] {"properties", "lending", "monitor", "engine"}) {
      noClasses()
          .that()
          .resideInAPackage("io.github.dmatck." + judge + "..")
          .should()
          .dependOnClassesThat(
              resideInAPackage("io.github.dmatck.firmware..").or(belongToAnyOf(JavaSubject.class)))
          .check(MAIN);
    }
  }

  @Test
  void onlyTheDefinitionsNameSingleRules() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.github.dmatck.properties..",
            "io.github.dmatck.lending",
            "io.github.dmatck.monitor",
            "io.github.dmatck.engine")
        .and()
        .haveNameNotMatching(".*(Rules|Checks)(\\$.*)?")
        .should()
        .accessFieldWhere(targetOwner(type(Rule.class)))
        .check(MAIN);
  }

  @Test
  void theSpiNeedsNothingThatIsNotExported() {
    noClasses()
        .that()
        .resideInAPackage("io.github.dmatck.spi")
        .should()
        .dependOnClassesThat(
            resideInAPackage(ALL)
                .and(not(resideInAnyPackage("io.github.dmatck.spi", "io.github.dmatck.hardware"))))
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
