package io.github.dualgain.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may use whom. A class belongs to the module whose target/classes holds it. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of(
          "solver-api",
          "solver-native",
          "solver-ojalgo",
          "solver-csdp",
          "core",
          "loops",
          "io",
          "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPaths(MODULES.stream().map(ArchitectureTest::folder).toList());

  private static final DescribedPredicate<JavaClass> BEHIND_A_FACADE =
      JavaClass.Predicates.resideInAnyPackage(
          "io.github.dualgain.identification.internal..",
          "io.github.dualgain.lmi.internal..",
          "io.github.dualgain.loops.identification.internal..",
          "io.github.dualgain.loops.model.internal..",
          "io.github.dualgain.loops.planning.internal..",
          "io.github.dualgain.model.internal..",
          "io.github.dualgain.planning.internal..",
          "io.github.dualgain.solver.internal..");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solver-api    |                    | org.ejml..
          solver-native | solver-api         | org.ejml..
          solver-ojalgo | solver-api         | org.ojalgo..
          solver-csdp   | solver-api         |
          core          | solver-api         | org.ejml.. org.apache.commons.math3..
          loops         | solver-api core    | org.ejml.. org.apache.commons.math3..
          io            | solver-api core loops | com.fasterxml.jackson.. org.yaml.. de.siegmar.. us.hebi.. org.dhatim..
          cli           | solver-api core loops io | picocli..
          """)
  void aModuleUsesOnlyWhatItMay(String module, String modules, String libraries) {
    DescribedPredicate<JavaClass> allowed =
        JavaClass.Predicates.resideInAnyPackage(
            words("java.. javax.. org.jspecify..", libraries).toArray(String[]::new));
    for (String used : words(module, modules).toList()) {
      allowed = allowed.or(in(used));
    }
    classes()
        .that(in(module))
        .should()
        .onlyDependOnClassesThat(
            allowed.or(
                DescribedPredicate.describe(
                    "primitive", type -> type.getBaseComponentType().isPrimitive())))
        .check(CLASSES);
  }

  @Test
  void theMethodTouchesNoFileAndNoConsole() {
    noClasses()
        .that(in("core").or(in("loops")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.nio.file..",
            "java.nio.channels..",
            "java.net..",
            "java.util.logging..",
            "..sdpa..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File.*|RandomAccessFile|Console)|java\\.lang\\.Process.*")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(PrintStream.class)
        .orShould()
        .accessField(System.class, "in")
        .check(CLASSES);
  }

  /** So that a slip in the design's arithmetic shows as a failed proof. */
  @Test
  void theProofOfALoopSharesNoArithmeticWithItsDesign() {
    noClasses()
        .that()
        .resideInAPackage("..loops.certificate..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..loops.internal..", "..loops.tuning..", "..lmi..", "org.ejml..", "org.apache..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(StateSpace|Linear|LoopPlant)")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..loops.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..loops.certificate..")
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    assertThat(CLASSES.size()).isGreaterThan(100);
    // A public package and its own internal ones use each other, so each side is checked alone.
    for (DescribedPredicate<JavaClass> side : List.of(BEHIND_A_FACADE, BEHIND_A_FACADE.negate())) {
      slices().matching("io.github.(**)").should().beFreeOfCycles().check(CLASSES.that(side));
    }
  }

  /** A group is a package of core with the internal ones below it. */
  @Test
  void noGroupOfCoreDependsOnOneAboveIt() {
    List<String> bottomUp =
        List.of(
            "", "internal", "lmi", "identification", "model", "paper", "certificate", "planning");
    DescribedPredicate<JavaClass> core = in("core");
    for (JavaClass type : CLASSES.that(core)) {
      assertThat(bottomUp).as(type.getName()).contains(group(type));
      List<String> allowed = bottomUp.subList(0, bottomUp.indexOf(group(type)) + 1);
      assertThat(type.getDirectDependenciesFromSelf())
          .filteredOn(use -> core.test(use.getTargetClass()))
          .allMatch(use -> allowed.contains(group(use.getTargetClass())));
    }
  }

  private static String group(JavaClass type) {
    String[] words = type.getPackageName().split("\\.");
    return words.length > 3 ? words[3] : "";
  }

  private static DescribedPredicate<JavaClass> in(String module) {
    return DescribedPredicate.describe(
        "are in " + module,
        type ->
            type.getPackageName().startsWith("io.github.dualgain")
                && Files.exists(
                    folder(module)
                        .resolve(
                            type.getBaseComponentType().getName().replace('.', '/') + ".class")));
  }

  private static Path folder(String module) {
    return Cli.ROOT.resolve(module).resolve("target/classes");
  }

  private static Stream<String> words(String first, String more) {
    return Arrays.stream((more == null ? first : first + " " + more).split(" "));
  }
}
