package org.packwarden.control;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CONTROL = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.packwarden.control");

    private static final ArchRule ONLY_PURE_PACKAGES = classes()
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage(
                    "org.packwarden.control..",
                    "java.lang",
                    "java.lang.invoke",
                    "java.lang.runtime",
                    "java.math",
                    "java.util",
                    "java.util.function",
                    "java.util.stream",
                    "org.jspecify.annotations",
                    "");

    private static final ArchRule NO_IMPURE_CLASSES = noClasses()
            .should()
            .dependOnClassesThat()
            .haveNameMatching("java\\.lang\\.(Thread.*|Runtime|Process.*|System\\$.*)"
                    + "|java\\.util\\.(Date|.*Calendar|Timer.*|.*Random|UUID|Scanner|Formatter)");

    private static final ArchRule NO_IMPURE_CALLS = noClasses()
            .should()
            .accessTargetWhere(DescribedPredicate.describe(
                    "the target tells the time, prints, waits or draws lots",
                    access -> access.getTarget()
                            .getFullName()
                            .matches("java\\.lang\\.System\\.(?!arraycopy).*|.*Math\\.random.*|"
                                    + ".*\\.(wait|parallel|parallelStream|printStackTrace)\\(.*")));

    @Test
    void theStepSeesNoClockThreadIoOrLogger() {
        ONLY_PURE_PACKAGES.check(CONTROL);
        NO_IMPURE_CLASSES.check(CONTROL);
        NO_IMPURE_CALLS.check(CONTROL);
    }

    @Test
    void noStaticFieldCanBeAssigned() {
        fields().that().areStatic().should().beFinal().check(CONTROL);
    }

    @Test
    void eachRuleCatchesAnOffender() {
        JavaClasses offender = new ClassFileImporter().importClasses(Offender.class);
        for (ArchRule rule : List.of(ONLY_PURE_PACKAGES, NO_IMPURE_CLASSES, NO_IMPURE_CALLS)) {
            assertTrue(rule.evaluate(offender).hasViolation(), rule.getDescription());
        }
    }

    static final class Offender {
        long offend() {
            return System.nanoTime() + Thread.activeCount() + new File("x").length();
        }
    }
}
