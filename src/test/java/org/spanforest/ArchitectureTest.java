package org.spanforest;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
            ~columns     |
            ~text        |
            ~space       | ~columns
            ~graph       | ~columns ~space
            ~dense       | ~boruvka.. ~phase ~graph ~space ~columns ~bridge org.agrona..
            ~bridge      | ~columns ~graph ~space
            ~phase       | org.slf4j com.sun.jna
            ~threads     | ~phase
            ~actor       | ~phase akka.actor.. akka.dispatch akka.japi.. com.typesafe.config scala..
            ~boruvka..   | ~phase ~graph ~columns ~bridge org.agrona..
            ~generate    | ~graph ~columns ~bridge
            ~analysis    | ~space ~graph ~columns ~bridge ~text
            ~io.bytes    | ~graph ~text
            ~io.scan     | ~io.bytes ~columns ~text ch.randelshofer.. org.agrona..
            ~io.vertices | ~io.bytes ~io.scan ~columns ~graph ~text
            """)
    void lowerPackageKnowsOnly(String shortName, String others) {
        String name = shortName.replace("~", "org.spanforest.");
        String[] allowed = (name + " java.. org.jspecify.. " + Objects.toString(others, ""))
                .replace("~", "org.spanforest.")
                .split(" ");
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
        "akka.stream.., org.spanforest.(stream|node)",
        "akka.cluster.., org.spanforest.node",
        "org.spanforest.node, org.spanforest.(cli|node)",
        "org.spanforest.shards, org.spanforest.(cli|node|cluster|shards)",
        "org.spanforest.cluster, org.spanforest.(cli|node|cluster)"
    })
    void optionalPartStaysIn(String part, String home) {
        noClasses()
                .that()
                .haveNameNotMatching(home + "\\..*")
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

    @Test
    void noPackageIsAHeapAndEachSaysWhereToStart() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org"))) {
            assertThat(files.filter(Files::isRegularFile).collect(Collectors.groupingBy(Path::getParent)))
                    .allSatisfy((folder, sources) -> assertThat(sources)
                            .hasSizeLessThanOrEqualTo(26)
                            .contains(folder.resolve("package-info.java")));
        }
    }

    @Test
    void exportedTypesShowNoInternalOne() throws IOException {
        List<String> exported = Pattern.compile("exports ([\\w.]+);")
                .matcher(Files.readString(Path.of("src/main/java/module-info.java")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(MAIN.stream()
                        .filter(type -> exported.contains(type.getPackageName())
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(type -> type.getPackageName())
                        .filter(name -> name.startsWith("org.spanforest")))
                .isNotEmpty()
                .isSubsetOf(exported);
    }
}
