package org.spanforest.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Output;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.io.Format;
import org.spanforest.io.GraphWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a seeded graph with distinct weights.", sortOptions = false, abbreviateSynopsis = true)
public final class GenerateCommand extends Subcommand {
    /** The families of graphs. */
    enum Kind {
        RANDOM,
        GRID,
        RMAT
    }

    private static final int DEFAULT_DEGREE = 6;

    @Parameters(paramLabel = "KIND", description = "random (connected), grid or rmat.")
    Kind kind = Kind.RANDOM;

    @Option(names = "--vertices", order = 1, required = true, paramLabel = "N", description = "The number of vertices.")
    int vertices;

    @Option(
            names = "--degree",
            order = 2,
            paramLabel = "D",
            description = "The mean degree, for N * D / 2 edges. Default: 6. A grid's is 4.")
    @Nullable
    Integer degree;

    @Option(
            names = "--seed",
            order = 3,
            paramLabel = "S",
            description = "The same seed gives the same graph. Default: 1.")
    long seed = 1;

    @Option(
            names = {"-o", "--output"},
            order = 4,
            required = true,
            paramLabel = "OUT",
            description = ".csv, .tsv, .txt, .gr, .mtx, .graphml, .dot, or - for standard output.")
    String outputName = "";

    @Option(names = "--output-format", order = 5, paramLabel = "F", description = "Overrides the extension of OUT.")
    @Nullable
    String outputFormat;

    @Override
    public void run(Console console) throws IOException {
        Output output = new Output(outputName, List.of());
        GraphWriter writer = GraphWriter.of(output.format(outputFormat, Format.EDGE_LIST));
        int meanDegree = Objects.requireNonNullElse(degree, DEFAULT_DEGREE);
        if (kind == Kind.GRID && degree != null && degree != 4) {
            console.note("spanforest: a grid's degree is 4; --degree is ignored");
        }
        GraphGenerator generator =
                switch (kind) {
                    case RANDOM -> GraphGenerator.random(vertices, meanDegree, seed);
                    case GRID -> GraphGenerator.grid(vertices, seed);
                    case RMAT -> GraphGenerator.rmat(vertices, meanDegree, seed);
                };
        output.write(console, out -> writer.write(generator, out));
        if (!output.isStandard()) {
            console.print(outputName + ": " + Solution.count(vertices, "vertex", "vertices") + ", "
                    + Solution.count(generator.edgeCount(), "edge", "edges"));
        }
    }
}
