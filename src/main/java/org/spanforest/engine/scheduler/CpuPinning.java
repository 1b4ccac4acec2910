package org.spanforest.engine.scheduler;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Binds workers' threads to CPUs where that is possible, and warns once where it is not. Thread-safe. */
public final class CpuPinning {

    private final AtomicBoolean enabled;

    private final CpuChoice cpus;

    public CpuPinning(CpuChoice cpus) {
        this.cpus = cpus;
        enabled = new AtomicBoolean(cpus.pinned());
    }

    /** Binds the calling thread to one CPU. Workers take the CPUs in turn. */
    public void pinCurrentThread(int worker) {
        if (!enabled.get()) {
            return;
        }
        String system = System.getProperty("os.name", "");
        if (!system.equals("Linux")) {
            giveUp("it needs Linux, and this is " + system);
            return;
        }
        try {
            List<Integer> choice = cpus.listed().isEmpty() ? LinuxAffinity.allowedCpus() : cpus.listed();
            LinuxAffinity.pinCurrentThread(choice.get((cpus.first() + worker) % choice.size()));
        } catch (NoClassDefFoundError missing) {
            giveUp("it needs a working net.java.dev.jna:jna on the class path");
        } catch (LinkageError | RuntimeException refused) {
            giveUp(refused.toString());
        }
    }

    private void giveUp(String reason) {
        if (enabled.getAndSet(false)) {
            Log.warn(null, "Going on without pin-cpus: " + reason, null);
        }
    }
}
