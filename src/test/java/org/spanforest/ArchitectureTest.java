package org.spanforest;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.columns.WeightOrder;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.spanforest");

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            org.spanforest.graph    |
            org.spanforest.text     |
            org.spanforest.phase    | org.slf4j com.sun.jna
            org.spanforest.threads  | org.spanforest.phase
            org.spanforest.actor    | org.spanforest.phase akka.actor.. akka.japi.. com.typesafe.config scala..
            org.spanforest.boruvka  | org.spanforest.phase org.spanforest.graph org.agrona..
            org.spanforest.generate | org.spanforest.graph
            org.spanforest.analysis | org.spanforest.graph
            """)
    void lowerPackageKnowsOnly(String name, String others) {
        String[] allowed = (name + " java.. org.jspecify.. " + Objects.toString(others, "")).split(" ");
        noClasses()
                .that()
                .resideInAPackage(name)
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(allowed)
                .check(MAIN);
    }

    @ParameterizedTest
    @CsvSource({
        "org.spanforest.cli, org.spanforest.cli",
        "picocli.., org.spanforest.cli",
        "me.tongfei.., org.spanforest.cli",
        "org.jgrapht.., org.spanforest.jgrapht",
        "akka.stream.., org.spanforest.stream",
        "akka.cluster.., org.spanforest.cl*",
        "org.spanforest.cluster, org.spanforest.cl*"
    })
    void optionalPartStaysIn(String part, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(part)
                .check(MAIN);
    }

    @Test
    void verifierSharesNotEvenTheOrderOfWeights() {
        noClasses()
                .that()
                .resideInAPackage("org.spanforest.analysis")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(WeightOrder.class)
                .check(MAIN);
    }

    @Test
    void libraryPrintsNothingAndKeepsNoStaticState() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.spanforest.cli")
                .should(ACCESS_STANDARD_STREAMS)
                .check(MAIN);
        fields().that().areStatic().should().beFinal().check(MAIN);
    }
}
