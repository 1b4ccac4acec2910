package org.spanforest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.spanforest.testing.Cli;
import org.spanforest.testing.MergeContest.Verdict;
import picocli.CommandLine.Command;

@Command(name = "races", description = "jcstress: the shipped merges must pass, and the paper's must fail.")
final class RacesSuite implements Callable<Void> {
    private record Expectation(Class<?> test, Set<Verdict> faults) {}

    private static final List<Expectation> EXPECTATIONS = List.of(
            new Expectation(MergeRaces.CasOneEdge.class, Set.of()),
            new Expectation(MergeRaces.CasPath.class, Set.of()),
            new Expectation(MergeRaces.CasHookChain.class, Set.of()),
            new Expectation(MergeRaces.CasHookOneChild.class, Set.of()),
            new Expectation(MergeRaces.LockOneEdge.class, Set.of()),
            new Expectation(MergeRaces.LockPath.class, Set.of()),
            new Expectation(MergeRaces.LockHookChain.class, Set.of()),
            new Expectation(MergeRaces.LockHookOneChild.class, Set.of()),
            new Expectation(
                    MergeRaces.PrintedLockOneEdge.class, Set.of(Verdict.EDGE_ADDED_TWICE, Verdict.LOCK_NEVER_RELEASED)),
            new Expectation(MergeRaces.PrintedCasPath.class, Set.of(Verdict.CYCLE_OF_PARENTS)));

    @Override
    public Void call() throws Exception {
        Table table = new Table("Test", "races run", "faults seen");
        for (Expectation expected : EXPECTATIONS) {
            Map<Verdict, Long> counts = run(expected.test());
            long races = counts.values().stream().mapToLong(Long::longValue).sum();
            assertThat(counts.remove(Verdict.SOUND)).isPositive();
            table.add(expected.test().getSimpleName(), races, counts.isEmpty() ? "none" : counts);
            assertThat(counts.keySet()).containsAll(expected.faults());
            assertThat(counts.isEmpty())
                    .as("free of faults")
                    .isEqualTo(expected.faults().isEmpty());
        }
        table.print();
        return null;
    }

    /** Returns how often each verdict was seen, from the summary with which jcstress ends. */
    private static Map<Verdict, Long> run(Class<?> test) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            Process jcstress = Programs.command(
                            Cli.tool("java"),
                            "-cp",
                            System.getProperty("java.class.path"),
                            "org.openjdk.jcstress.Main",
                            "-v",
                            "-m",
                            "quick",
                            "-iters",
                            "2",
                            "-sc",
                            "false",
                            "-t",
                            test.getCanonicalName() + "$")
                    .directory(scratch.folder().toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(jcstress.getInputStream().readAllBytes(), UTF_8);
            jcstress.waitFor();
            assertThat(output).contains("RUN RESULTS").doesNotContain("[ERROR]", "[VM ERROR]", "[TIMEOUT]");
            Map<Verdict, Long> counts = new EnumMap<>(Verdict.class);
            Pattern.compile("(?m)^\\s*([A-Z_]+)\\s+([1-9][0-9,]*)\\s")
                    .matcher(output.substring(output.indexOf("RUN RESULTS")))
                    .results()
                    .forEach(row -> counts.putIfAbsent(
                            Verdict.valueOf(row.group(1)),
                            Long.valueOf(row.group(2).replace(",", ""))));
            return counts;
        }
    }
}
