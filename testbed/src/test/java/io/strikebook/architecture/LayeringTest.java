package io.strikebook.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The layering of all modules, which this one has on its class path. */
class LayeringTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.strikebook");

  private static final DescribedPredicate<JavaClass> IN_THE_ENGINE =
      describe(
          "are in the engine",
          type ->
              type.getSource()
                  .orElseThrow()
                  .getUri()
                  .toString()
                  .matches(".*/engine/target/[^/]*/io/.*"));

  /** The engine's packages that read and write scenarios. */
  private static final String[] TEXT = {
    "io.strikebook.text", "io.strikebook.statement", "io.strikebook.scenario"
  };

  private static final Set<String> CLOCKS_AND_DICE =
      Set.of("currentTimeMillis", "nanoTime", "now", "random", "systemDefault", "getenv");

  private static final DescribedPredicate<JavaAccess<?>> READS_CLOCK_OR_RANDOM =
      describe(
          "the JDK's clocks or dice are used",
          access ->
              access.getTargetOwner().getPackageName().startsWith("java.")
                  && CLOCKS_AND_DICE.contains(access.getName()));

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.strikebook.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theEngineNeedsOnlyTheJdkAndTheVocabulary() {
    noClasses()
        .that(IN_THE_ENGINE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(?!java\\.|io\\.strikebook\\.|org\\.jspecify\\.|\\[).*\\..*|io\\.strikebook\\.protocol\\.fix\\..*")
        .check(CLASSES);
  }

  @Test
  void theEngineHasNoThreadsClockOrChance() {
    noClasses()
        .that(IN_THE_ENGINE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(lang\\.Thread.*|util\\.(concurrent\\..*|.*Random.*|Timer)|time\\.Clock)")
        .orShould()
        .accessTargetWhere(READS_CLOCK_OR_RANDOM)
        .check(CLASSES);
  }

  @Test
  void theEngineDoesNoInputOrOutputButForScenarios() {
    noClasses()
        .that(IN_THE_ENGINE)
        .and()
        .resideOutsideOfPackages(TEXT)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                "java.io..", "java.nio.file..", "java.nio.channels..", "java.net..", "java.sql.."))
        .check(CLASSES);
  }

  @Test
  void theFixSessionHasNoThreadsLocksSocketsOrClock() {
    noClasses()
        .that()
        .resideInAnyPackage("io.strikebook.fix.session", "io.strikebook.fix.codec")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(lang\\.Thread.*|net\\..*|nio\\.channels\\..*|util\\.concurrent\\.locks\\..*)")
        .orShould()
        .accessTargetWhere(READS_CLOCK_OR_RANDOM)
        .check(CLASSES);
  }

  @Test
  void akkaStaysInTheActorAndClusterPackages() {
    onlyIn(List.of("actor", "cluster"), "akka..", "scala..");
  }

  @Test
  void kryoStaysInTheCodec() {
    onlyIn(List.of("codec"), "com.esotericsoftware..");
  }

  @Test
  void gatewaysReachMachinesOnlyThroughTheHost() {
    noClasses()
        .that()
        .resideInAnyPackage("io.strikebook.fix..", "io.strikebook.http..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("actor", "cluster", "node", "journal", "codec")))
        .check(CLASSES);
  }

  private static void onlyIn(List<String> ours, String... library) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(ours))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(library)
        .check(CLASSES);
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "io.strikebook." + name).toArray(String[]::new);
  }
}
