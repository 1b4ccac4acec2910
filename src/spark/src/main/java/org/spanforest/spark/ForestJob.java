package org.spanforest.spark;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main class for {@code spark-submit}. */
@Command(name = "spanforest-spark-job.jar", description = "Writes the spanning forest of some edges as Parquet.")
public final class ForestJob {
    private enum Format {
        PARQUET,
        CSV
    }

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, folders or globs of edges.")
    private List<String> inputs = List.of();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "It must not exist.")
    private String output = "";

    @Option(names = "--format", description = "parquet, the default, or csv with a header.")
    private Format format = Format.PARQUET;

    @Option(names = "--source", paramLabel = "COLUMN", description = "Default: ${DEFAULT-VALUE}.")
    private String source = "source";

    @Option(names = "--target", paramLabel = "COLUMN", description = "Default: ${DEFAULT-VALUE}.")
    private String target = "target";

    @Option(names = "--weight", paramLabel = "COLUMN", description = "Default: ${DEFAULT-VALUE}.")
    private String weight = "weight";

    @Option(names = "--maximum", description = "Find the forest of greatest weight.")
    private boolean maximum;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    private ForestJob() {}

    /** Exits with 2 for wrong arguments, and with 1 if the job fails. */
    public static void main(String[] args) {
        int exitCode = run(
                args,
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()));
        // On YARN, a driver that exits by itself counts as failed.
        if (exitCode != 0) {
            System.exit(exitCode);
        }
    }

    static int run(String[] args, PrintWriter out, PrintWriter err) {
        ForestJob job = new ForestJob();
        return new CommandLine(job)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(out)
                .setErr(err)
                .setExecutionStrategy(
                        parsed -> job.help ? CommandLine.executeHelpRequest(parsed) : job.execute(out, err))
                .execute(args);
    }

    private int execute(PrintWriter out, PrintWriter err) {
        // Each partition leaves a forest to be sent and merged, so few large ones are best.
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.app.name", "Spanforest")
                .setIfMissing("spark.sql.files.maxPartitionBytes", "2g");
        try (SparkSession spark = SparkSession.builder().config(settings).getOrCreate()) {
            Dataset<Row> edges = read(spark);
            Dataset<Row> forest = maximum
                    ? SparkForest.maximum(edges, source, target, weight)
                    : SparkForest.minimum(edges, source, target, weight);
            out.println("columns  " + describeColumns(forest));
            forest.write().parquet(output);
            out.println("forest   " + spark.read().parquet(output).count() + " edges in " + output);
            return 0;
        } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
            err.println("spanforest: " + explain(failure));
            return 1;
        }
    }

    private Dataset<Row> read(SparkSession spark) {
        // Spark would otherwise pass over subfolders that are not named like partitions.
        DataFrameReader reader = spark.read().option("recursiveFileLookup", true);
        String[] paths = inputs.toArray(String[]::new);
        return format == Format.PARQUET
                ? reader.parquet(paths)
                : CsvEdges.withTypes(CsvEdges.read(reader, paths), source, target, weight);
    }

    private static String describeColumns(Dataset<Row> table) {
        return Arrays.stream(table.schema().fields())
                .map(field -> field.name() + " (" + field.dataType().simpleString() + ")")
                .collect(Collectors.joining(", "));
    }

    /** Spark wraps a task's failure, with its stack trace in the message. Its log has all of that. */
    private static String explain(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .map(cause -> Objects.requireNonNullElse(cause.getMessage(), cause.toString()))
                .filter(message -> !message.startsWith("Job aborted") || failure.getCause() == null)
                .map(message -> message.lines().findFirst().orElse(""))
                .distinct()
                .collect(Collectors.joining("\n  "));
    }
}
