package org.spanforest.engine.scheduler;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.util.BitSet;

/** The only class that touches JNA, so that JNA loads only when pinning is asked for. */
final class LinuxAffinity {
    /** A mask has room for 8,192 CPUs, the most that a kernel can be built for. */
    private static final int MASK_WORDS = 128;

    private static final int CALLING_THREAD = 0;

    private LinuxAffinity() {}

    static void pinCurrentThread(int worker) {
        // This is the process's mask and not this thread's, since a thread inherits the mask of the one that started
        // it.
        long[] allowed = new long[MASK_WORDS];
        call("sched_getaffinity", (int) ProcessHandle.current().pid(), allowed);
        int[] cpus = BitSet.valueOf(allowed).stream().toArray();
        int cpu = cpus[worker % cpus.length];
        long[] chosen = new long[MASK_WORDS];
        chosen[cpu / Long.SIZE] = 1L << (cpu % Long.SIZE);
        call("sched_setaffinity", CALLING_THREAD, chosen);
    }

    private static void call(String name, int id, long[] mask) {
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction(name, Function.THROW_LAST_ERROR)
                .invokeInt(new Object[] {id, new NativeLong((long) mask.length * Long.BYTES), mask});
    }
}
