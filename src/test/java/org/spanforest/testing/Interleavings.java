package org.spanforest.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Runs some workers in every order in which their accesses to some buffers can fall, with no thread and no luck.
 *
 * <p>To take a worker one access further, it is run from its start: its earlier accesses get the answers that they got
 * before, the next one reaches the memory, and the one after that pauses it by throwing. So a worker must share nothing
 * but the buffers, and must do the same when it gets the same answers. Weaker memory orders are left to jcstress.
 */
public final class Interleavings {
    private static final int MEMORY_BYTES = 64;
    private static final int MOST_ACCESSES = 100;

    /** The memory, and the answers that each worker has had from it. */
    private record State(ByteBuffer memory, List<List<Object>> answers) {}

    private static final class Paused extends RuntimeException {
        private static final long serialVersionUID = 1;

        Paused() {
            super(null, null, false, false);
        }
    }

    private final byte[] memory = new byte[MEMORY_BYTES];
    private int allocated;

    /** The answers of the worker that is running, or null while none is. */
    private List<Object> answers;

    private int accesses;
    private int accessesAllowed;

    /** Returns a buffer whose every call is one atomic access. */
    public AtomicBuffer newBuffer(int bytes) {
        AtomicBuffer real = new UnsafeBuffer(memory, allocated, bytes);
        allocated += bytes;
        return (AtomicBuffer) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {AtomicBuffer.class},
                (proxy, method, arguments) -> access(real, method, arguments));
    }

    /** Calls the judge after each distinct way for all workers to end. Each has then just run as it did on that way. */
    public void forEachEnding(List<Runnable> workers, Runnable judge) {
        State start = new State(ByteBuffer.wrap(memory.clone()), Collections.nCopies(workers.size(), List.of()));
        explore(start, workers, judge, new HashSet<>());
    }

    private void explore(State state, List<Runnable> workers, Runnable judge, Set<State> seen) {
        boolean allEnded = true;
        for (int worker = 0; worker < workers.size(); worker++) {
            State next = step(state, worker, workers.get(worker));
            allEnded &= next.equals(state);
            if (!next.equals(state) && seen.add(next)) {
                explore(next, workers, judge, seen);
            }
        }
        if (allEnded) {
            judge.run();
        }
    }

    /** Returns an equal state if the worker has ended. */
    private State step(State state, int index, Runnable worker) {
        state.memory().get(0, memory);
        answers = new ArrayList<>(state.answers().get(index));
        accesses = 0;
        accessesAllowed = answers.size() + 1;
        try {
            worker.run();
        } catch (Paused paused) {
            assertThat(accesses).as("accesses of a worker that should end").isLessThan(MOST_ACCESSES);
        }
        List<List<Object>> all = new ArrayList<>(state.answers());
        all.set(index, answers);
        answers = null;
        return new State(ByteBuffer.wrap(memory.clone()), all);
    }

    private Object access(AtomicBuffer real, Method method, Object[] arguments) throws ReflectiveOperationException {
        if (answers == null) {
            return method.invoke(real, arguments);
        }
        if (accesses == accessesAllowed) {
            throw new Paused();
        }
        if (accesses == answers.size()) {
            answers.add(method.invoke(real, arguments));
        }
        return answers.get(accesses++);
    }
}
