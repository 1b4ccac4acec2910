package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Graph;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphWriter;
import picocli.CommandLine.Command;

@Command(name = "csv", description = "The reader against FastCSV, which is why it has a tokenizer of its own.")
final class CsvSuite implements Callable<Void> {
    @Override
    public Void call() throws Exception {
        GraphGenerator generator = Workload.RANDOM_6.generator();
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.file("graph.csv");
            GraphWriter.of(Format.CSV).write(generator, file);
            List<Timing> times = Turns.time(
                    3,
                    15,
                    List.of(
                            () -> assertThat(GraphReader.create()
                                            .read(file)
                                            .graph()
                                            .edgeCount())
                                    .isEqualTo(generator.edgeCount()),
                            () -> assertThat(withFastCsv(file).edgeCount()).isEqualTo(generator.edgeCount())));
            Table table =
                    new Table("Warm read, ms", "GraphReader", "FastCSV into a builder", "FastCSV over GraphReader");
            table.add("3M edges", times.get(0).median(), times.get(1).median(), Ratio.of(times.get(1), times.get(0)));
            table.print();
        }
        return null;
    }

    private static Graph withFastCsv(Path file) throws IOException {
        Graph.Builder graph = Graph.builder();
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(file)) {
            rows.stream()
                    .skip(1)
                    .forEach(row -> graph.addEdge(
                            Integer.parseInt(row.getField(0)),
                            Integer.parseInt(row.getField(1)),
                            Long.parseLong(row.getField(2))));
        }
        return graph.build();
    }
}
