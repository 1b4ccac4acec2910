package org.spanforest.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The machine's CPU time so far. A virtual machine loses some to its neighbours, and that spoils every ratio. */
record CpuTicks(long worked, long stolen) {
    /** Returns the ticks so far, which are zero where there is no {@code /proc}. */
    static CpuTicks now() {
        try (BufferedReader stat = Files.newBufferedReader(Path.of("/proc/stat"))) {
            long[] ticks = Arrays.stream(stat.readLine().split(" +"))
                    .skip(1)
                    .mapToLong(Long::parseLong)
                    .toArray();
            // The columns begin: user, nice, system, idle, iowait, irq, softirq, steal.
            return new CpuTicks(ticks[0] + ticks[1] + ticks[2], ticks[7]);
        } catch (IOException notLinux) {
            return new CpuTicks(0, 0);
        }
    }

    /** Linux reports a hundred ticks a second. */
    double workedMillisSince(CpuTicks start) {
        return 10.0 * (worked - start.worked);
    }

    void reportSince(CpuTicks start) {
        long lost = stolen - start.stolen;
        long wanted = worked - start.worked + lost;
        if (wanted > 0) {
            System.out.println("\nThe hypervisor took " + 100 * lost / wanted + "% of the CPU time.");
        }
    }
}
