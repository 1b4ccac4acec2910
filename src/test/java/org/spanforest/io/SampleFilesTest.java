package org.spanforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/**
 * Reads each sample once, as it is written. PIT runs this for every mutant, and starts a loop faster than many tests.
 */
class SampleFilesTest {
    @Test
    void edges() throws IOException {
        for (SampleFile file : SampleFile.all()) {
            file.assertIsReadAsEdges(file.text().getBytes(UTF_8));
        }
    }

    @Test
    void pointsAndMatrices() throws IOException {
        for (SampleFile file : SampleFile.all("/distances.txt")) {
            file.assertIsReadAsDistances(file.text().getBytes(UTF_8));
        }
    }
}
