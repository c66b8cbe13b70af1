package io.tactus;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tactus.spec.Internal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] ENGINE =
      Stream.of(
              "component",
              "event",
              "expr",
              "live",
              "music",
              "show",
              "graph",
              "midi",
              "pattern",
              "run",
              "spec",
              "step",
              "text",
              "time")
          .map(name -> "io.tactus." + name + "..")
          .toArray(String[]::new);

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("io.tactus");

  @Test
  void eachModuleDependsOnlyOnThoseBeforeIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("engine")
        .definedBy(ENGINE)
        .layer("connectors")
        .definedBy("io.tactus.connector..")
        .layer("pipelines")
        .definedBy("io.tactus.pipeline..", "io.tactus.cli..")
        .layer("harness")
        .definedBy("io.tactus.harness..")
        .whereLayer("engine")
        .mayNotAccessAnyLayer()
        .whereLayer("connectors")
        .mayOnlyAccessLayers("engine")
        .whereLayer("pipelines")
        .mayOnlyAccessLayers("engine", "connectors")
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.tactus.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theEngineKnowsNothingOfVertxFilesOrDevices() {
    noClasses()
        .that()
        .resideInAnyPackage(ENGINE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.vertx..", "java.nio.file..", "java.net..", "javax.sound..", "org.lwjgl..")
        .check(PRODUCT);
  }

  @Test
  void whatShowsAnInternalTypeIsMarkedInternal() {
    List<JavaMember> api =
        PRODUCT.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> isOpen(member) && !member.isAnnotatedWith(Internal.class))
            .toList();
    assertThat(api).hasSizeGreaterThan(500);
    assertThat(
            api.stream()
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(
                                type ->
                                    type.getName().startsWith("io.tactus.")
                                        && !isApi(type.getBaseComponentType())))
                .map(JavaMember::getFullName)
                .sorted())
        .isEmpty();
  }

  private static boolean isApi(JavaClass type) {
    return isOpen(type)
        && !type.getName().contains(".internal.")
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static boolean isOpen(HasModifiers part) {
    return part.getModifiers().contains(JavaModifier.PUBLIC)
        || part.getModifiers().contains(JavaModifier.PROTECTED);
  }

  @Test
  void onlyTheHarnessKnowsJunit() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.tactus.harness..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.junit..", "org.awaitility..")
        .check(PRODUCT);
  }

  @Test
  void stepsSeeLogicalTimeOnly() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.tactus.step..",
            "io.tactus.component..",
            "io.tactus.time..",
            "io.tactus.show..",
            "io.tactus.expr..")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("io.reactivex.rxjava3.schedulers..")
        .check(PRODUCT);
  }
}
