package org.spanforest.engine.scheduler;

import com.sun.jna.Function;
import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.util.BitSet;
import java.util.List;

/** The only class that touches JNA, so that JNA loads only when pinning is asked for. */
final class LinuxAffinity {
    private static final int MASK_WORDS = CpuChoice.MOST_CPUS / Long.SIZE;

    private static final int CALLING_THREAD = 0;

    private LinuxAffinity() {}

    static List<Integer> allowedCpus() {
        // This is the process's mask and not this thread's, since a thread inherits the mask of the one that started
        // it.
        long[] allowed = new long[MASK_WORDS];
        call("sched_getaffinity", (int) ProcessHandle.current().pid(), allowed);
        return BitSet.valueOf(allowed).stream().boxed().toList();
    }

    static void pinCurrentThread(int cpu) {
        long[] chosen = new long[MASK_WORDS];
        chosen[cpu / Long.SIZE] = 1L << (cpu % Long.SIZE);
        try {
            call("sched_setaffinity", CALLING_THREAD, chosen);
        } catch (LastErrorException refused) {
            throw new IllegalArgumentException("this process may not use CPU " + cpu, refused);
        }
    }

    private static void call(String name, int id, long[] mask) {
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction(name, Function.THROW_LAST_ERROR)
                .invokeInt(new Object[] {id, new NativeLong((long) mask.length * Long.BYTES), mask});
    }
}
