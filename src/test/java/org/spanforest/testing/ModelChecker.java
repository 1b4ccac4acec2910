package org.spanforest.testing;

import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jetbrains.lincheck.Lincheck;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.scheduler.Phase;

/**
 * Lincheck, which switches threads at every access to shared memory. It is for the races on plain arrays, which
 * {@link Interleavings} cannot see. It takes seconds to start, so its tests are tagged as slow.
 */
public final class ModelChecker {
    private static final int INTERLEAVINGS = 500;

    private ModelChecker() {}

    /** Runs some phases with their workers in order. Lincheck cannot follow the random turns of {@link OneThread}. */
    public static void runPhases(Plan plan, int count) {
        Phase phase;
        for (int done = 0; done < count && (phase = plan.next()) != null; done++) {
            for (int worker = 0; worker < phase.width(); worker++) {
                phase.run(worker, () -> false);
            }
        }
    }

    /** Runs workers 0 and 1 on a fresh state again and again, and fails with the first interleaving that ends wrong. */
    public static <S> void race(Supplier<S> states, ObjIntConsumer<S> work, Predicate<S> isRight) {
        Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
            S state = states.get();
            Thread first = new Thread(() -> work.accept(state, 0));
            Thread second = new Thread(() -> work.accept(state, 1));
            first.start();
            second.start();
            try {
                first.join();
                second.join();
            } catch (InterruptedException interrupted) {
                throw new IllegalStateException(interrupted);
            }
            if (!isRight.test(state)) {
                throw new AssertionError("the workers left a wrong state");
            }
        });
    }
}
