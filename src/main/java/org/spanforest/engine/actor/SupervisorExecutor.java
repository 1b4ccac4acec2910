package org.spanforest.engine.actor;

import akka.actor.typed.ActorRef;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import akka.dispatch.MonitorableThreadFactory;
import com.typesafe.config.Config;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs the supervisor's mailbox on the thread of a worker that has just replied to it, and otherwise on a thread of its
 * own. The mailbox still lets one thread in at a time, and makes none wait. This saves waking a thread at every phase,
 * which on a busy machine costs more than all else that Akka does.
 */
public class SupervisorExecutor extends ExecutorServiceConfigurator {
    private static final ThreadLocal<Boolean> LENT = ThreadLocal.withInitial(() -> false);

    /** Akka calls this, for the name in reference.conf. */
    public SupervisorExecutor(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
    }

    /** If the message finds the supervisor idle, it is handled before this returns. */
    static void tellOnThisThread(ActorRef<Supervisor.Command> supervisor, Supervisor.Command message) {
        LENT.set(true);
        try {
            supervisor.tell(message);
        } finally {
            LENT.set(false);
        }
    }

    @Override
    public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
        ThreadFactory named =
                threads instanceof MonitorableThreadFactory akka ? akka.withName(akka.name() + "-" + id) : threads;
        return () -> new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), named) {
            @Override
            public void execute(Runnable mailbox) {
                if (LENT.get()) {
                    // The thread is lent once only, so that whatever the supervisor schedules in turn cannot nest.
                    LENT.set(false);
                    mailbox.run();
                } else {
                    super.execute(mailbox);
                }
            }
        };
    }
}
