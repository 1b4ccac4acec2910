package org.spanforest.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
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
            names = "--ties",
            paramLabel = "COLUMN",
            description = "Its lesser value wins a tie. Default: the order of the files.")
    private @Nullable String ties;

    @Option(names = "--rows", description = "Write the input's own rows, with all their columns.")
    private boolean rows;

    @Option(names = "--components", description = "Write each vertex with its component, and not the forest.")
    private boolean components;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Of CSV, such as windows-1252. Default: UTF-8.")
    private @Nullable Charset encoding;

    @Option(names = "--decimal-mark", paramLabel = ".|,", description = "Of CSV. Default: by content.")
    private @Nullable String decimalMark;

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

    private @Nullable String wrongUsage() {
        if (rows && components) {
            return "give either --rows or --components";
        }
        if (format != Format.CSV && (encoding != null || decimalMark != null)) {
            return "--encoding and --decimal-mark go with --format csv";
        }
        // Lines and cells are found before they are decoded.
        String marks = "a,\"\r\n";
        if (encoding != null && !marks.equals(new String(marks.getBytes(StandardCharsets.US_ASCII), encoding))) {
            return "--encoding must be one that extends ASCII; convert " + encoding + " to UTF-8";
        }
        return decimalMark == null || List.of(".", ",").contains(decimalMark) ? null : "--decimal-mark must be . or ,";
    }

    private int execute(PrintWriter out, PrintWriter err) {
        String usage = wrongUsage();
        if (usage != null) {
            err.println("spanforest: " + usage);
            return 2;
        }
        // Each partition leaves a forest to be sent and merged, so few large ones are best.
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.app.name", "Spanforest")
                .setIfMissing("spark.sql.files.maxPartitionBytes", "2g");
        try (SparkSession spark = SparkSession.builder().config(settings).getOrCreate()) {
            Path folder = new Path(output);
            FileSystem files = folder.getFileSystem(spark.sparkContext().hadoopConfiguration());
            if (files.exists(folder)) {
                throw new IllegalArgumentException(output + " already exists; delete it, or give -o a new folder");
            }
            Dataset<Row> result = solve(spark, out);
            out.println("columns  " + describeColumns(result));
            write(result, files, folder);
            long count = spark.read().parquet(output).count();
            out.println(
                    (components ? "written  " + count + " vertices in " : "forest   " + count + " edges in ") + output);
            return 0;
        } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
            err.println("spanforest: " + explain(failure));
            return 1;
        }
    }

    private Dataset<Row> solve(SparkSession spark, PrintWriter out) {
        List<String> files = FileOrder.filesOf(spark, inputs);
        if (files.isEmpty()) {
            throw new IllegalArgumentException("there is no file in " + String.join(", ", inputs));
        }
        CsvEdges.Wishes wishes = new CsvEdges.Wishes(
                source,
                target,
                weight,
                ties,
                rows,
                Objects.requireNonNullElse(encoding, StandardCharsets.UTF_8),
                decimalMark);
        Dataset<Row> edges = format == Format.PARQUET
                ? ParquetEdges.read(spark, inputs, source, target)
                : CsvEdges.read(spark, inputs, files.get(0), wishes, note -> out.println("note     " + note));
        SparkForest forest = SparkForest.of(edges, source, target, weight)
                .withMaximum(maximum)
                .withOrder(scan -> new FileOrder(scan, files));
        forest = ties == null ? forest : forest.withTieBreaker(ties);
        return rows ? forest.rows() : components ? forest.components() : forest.edges();
    }

    /** Spark leaves an empty folder behind a failed job, which would be in the way of the next. */
    private void write(Dataset<Row> result, FileSystem files, Path folder) throws IOException {
        try {
            result.write().parquet(output);
        } finally {
            if (files.exists(folder) && files.listStatus(folder).length == 0) {
                files.delete(folder, false);
            }
        }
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
