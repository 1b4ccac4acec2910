package org.spanforest;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.ENUMS;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.RECORDS;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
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
import org.spanforest.graph.columns.WeightOrder;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.infer.ColumnRoles;
import org.spanforest.io.table.infer.TableKind;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.spanforest");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~access |
            ~memory |
            ~text |
            ~graph.. | ~access ~memory ~text
            ~engine.. | org.spanforest ~graph.. akka.. com.typesafe.. scala.. org.agrona.. org.slf4j com.sun.jna
            ~engine.scheduler | org.spanforest org.slf4j com.sun.jna
            ~engine.queue | org.spanforest ~engine.scheduler
            ~engine.threads | ~engine.scheduler
            ~engine.actor | ~engine.scheduler akka.actor.. akka.dispatch akka.japi.. com.typesafe.config scala..
            ~engine.boruvka.. | org.spanforest ~engine.scheduler ~graph.. org.agrona..
            ~engine.distances.. | org.spanforest ~engine.scheduler ~engine.boruvka.. ~graph.. org.agrona..
            ~engine.steiner | org.spanforest ~engine.scheduler ~engine.boruvka.. ~graph.. org.agrona..
            ~generate | ~graph..
            ~live.state | org.spanforest ~live ~engine.boruvka.result ~graph.. org.agrona..
            ~analysis.. | ~access ~graph.. ~text ~engine.distances.tree
            ~io.. | org.spanforest ~access ~generate ~graph.. ~memory ~text ch.. com.fasterxml.. javax.. org.agrona..
            ~io.read.bytes | ~io.read ~text
            ~io.read.scan | ~io.read ~io.read.bytes ~io.tasks ~memory ~text ch.randelshofer.. org.agrona..
            """)
    void lowerPackageKnowsOnly(String shortName, String others) {
        String name = qualified(shortName);
        String[] allowed = qualified(name + " java.. org.jspecify.. " + Objects.toString(others, ""))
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
        "~cli.., ~cli",
        "picocli.., ~cli",
        "me.tongfei.., ~cli",
        "org.jgrapht.., ~jgrapht",
        "akka.stream.., ~(stream|live|cluster.node)",
        "akka.cluster.., ~cluster.node",
        "~cluster.node, ~(cli|cluster.node)",
        "~cluster.., ~(cli|cluster)"
    })
    void optionalPartStaysIn(String part, String home) {
        noClasses()
                .that()
                .haveNameNotMatching(qualified(home) + "\\..*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(qualified(part))
                .check(MAIN);
    }

    /**
     * The readers take the roles as they are given. {@code io.wire} only restores those that were guessed on a node.
     */
    @Test
    void onlyInferGuessesTheRoleOfAColumn() {
        String infer = "org.spanforest.io.table.infer";
        noClasses()
                .that()
                .resideOutsideOfPackages(infer, "org.spanforest.io.wire")
                .should()
                .callConstructorWhere(
                        target(owner(assignableTo(ColumnRoles.class).or(assignableTo(TableKind.class)))))
                .check(MAIN);
        assertThat(MAIN.get(ColumnNames.class).getMethods())
                .filteredOn(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .extracting(method -> method.getName())
                .containsOnly("describe", "indexOf", "areRecognised");
        classes()
                .that()
                .resideInAPackage(infer)
                .and()
                .haveNameMatching(".*\\.(ColumnProfile|ColumnPair|EndNames|CoordinateNames|EndChoice|WeightColumn)")
                .should()
                .bePackagePrivate()
                .check(MAIN);
    }

    @Test
    void engineKnowsOnlyTheValuesAndTheExceptionOfItsApi() {
        noClasses()
                .that()
                .resideInAPackage("org.spanforest.engine..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.spanforest")
                        .and(not(ENUMS))
                        .and(not(RECORDS))
                        .and(not(assignableTo(Exception.class))))
                .check(MAIN);
    }

    @Test
    void accessorsCannotDeadlockWhileTheyAreInitialised() {
        methods()
                .that()
                .areDeclaredInClassesThat()
                .haveNameMatching(".*\\.access\\.\\w+Access")
                .should()
                .haveModifier(JavaModifier.ABSTRACT)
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
    void onlyTheAssignerOfNewPointsSharesCodeWithTheEngine() {
        noClasses()
                .that()
                .resideInAPackage("org.spanforest.analysis..")
                .and()
                .doNotHaveSimpleName("ClusterAssigner")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.spanforest.engine..")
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
    void eachPackageSaysWhatItIsFor() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org"))) {
            assertThat(files.filter(Files::isRegularFile).collect(Collectors.groupingBy(Path::getParent)))
                    .allSatisfy((folder, sources) -> assertThat(sources).contains(folder.resolve("package-info.java")));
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

    @Test
    void subjectsImportOneWay() {
        slices().matching("org.spanforest.(*)..").should().beFreeOfCycles().check(MAIN);
    }

    private static String qualified(String names) {
        return names.replace("~", "org.spanforest.");
    }
}
