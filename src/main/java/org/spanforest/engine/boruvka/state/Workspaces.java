package org.spanforest.engine.boruvka.state;

import java.util.ArrayDeque;
import java.util.Deque;

/** A solver's idle workspaces. One that is in use is not here, so these can be dropped at any time. Thread-safe. */
public final class Workspaces {
    private final Deque<Workspace> small = new ArrayDeque<>();
    private final Deque<Workspace> large = new ArrayDeque<>();

    /** Small jobs have their own, so that the one large workspace is free for the next large job. */
    public synchronized Workspace take(boolean smallJob) {
        Workspace idle = (smallJob ? small : large).poll();
        return idle == null ? new Workspace() : idle;
    }

    public synchronized void giveBack(Workspace workspace, boolean smallJob) {
        (smallJob ? small : large).push(workspace);
    }

    public synchronized void release() {
        small.clear();
        large.clear();
    }
}
