package org.spanforest.examples;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.state.RecoveryCompleted;
import akka.persistence.typed.state.javadsl.CommandHandler;
import akka.persistence.typed.state.javadsl.DurableStateBehavior;
import akka.persistence.typed.state.javadsl.Effect;
import akka.persistence.typed.state.javadsl.SignalHandler;
import akka.util.ByteString;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanforest.ForestSolver;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.live.LiveForest;
import org.spanforest.live.LiveForestActor;
import org.spanforest.live.LiveForestProtocol;
import org.spanforest.live.LiveForestProtocol.GetState;
import org.spanforest.live.LiveForestProtocol.Reply;
import org.spanforest.live.LiveForestProtocol.Request;
import org.spanforest.live.LiveForestProtocol.State;
import org.spanforest.live.LiveForestProtocol.Updated;

/**
 * Keeps a live forest across restarts with Akka Persistence, and confirms a change only once it is stored. It stores
 * the whole state each time, which suits some thousands of edges. For more, send changes in batches.
 */
final class DurableNetwork extends DurableStateBehavior<DurableNetwork.Command, State> {
    sealed interface Command {}

    /** Has the live forest answer a request, which is made for the address that it is given. */
    record Ask(Function<ActorRef<Reply>, Request> request, ActorRef<Reply> replyTo) implements Command {}

    private record Answered(Reply reply, ActorRef<Reply> replyTo) implements Command {}

    private record Store(State state, Answered answered) implements Command {}

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ActorContext<Command> context;
    private final ForestSolver solver;
    private @Nullable ActorRef<LiveForestProtocol.Command> forest;

    static Behavior<Command> create(String id, ForestSolver solver) {
        return Behaviors.setup(context -> new DurableNetwork(context, id, solver));
    }

    private DurableNetwork(ActorContext<Command> context, String id, ForestSolver solver) {
        super(PersistenceId.ofUniqueId(id));
        this.context = context;
        this.solver = solver;
    }

    @Override
    public State emptyState() {
        return new State(0, ByteString.emptyByteString());
    }

    @Override
    public SignalHandler<State> signalHandler() {
        return newSignalHandlerBuilder()
                .onSignal(RecoveryCompleted.instance(), this::spawnForest)
                .build();
    }

    @Override
    public CommandHandler<Command, State> commandHandler() {
        return newCommandHandlerBuilder()
                .forAnyState()
                .onCommand(Ask.class, this::onAsk)
                .onCommand(Answered.class, this::onAnswered)
                .onCommand(Store.class, this::onStore)
                .build();
    }

    private void spawnForest(State stored) {
        Callable<LiveForest> source = () -> stored.bytes().isEmpty()
                ? LiveForest.of(solver, Graph.builder().build(), Objective.MINIMUM)
                : LiveForest.readFrom(solver, stored.bytes().iterator().asInputStream());
        forest = context.spawnAnonymous(LiveForestActor.create(source, 1024));
    }

    /** An ask that times out stops this actor, so that nothing is confirmed that is not stored. */
    private Effect<State> onAsk(Ask ask) {
        context.ask(
                Reply.class,
                requireNonNull(forest),
                PATIENCE,
                ask.request()::apply,
                (reply, timeOut) -> new Answered(requireNonNull(reply), ask.replyTo()));
        return Effect().none();
    }

    private Effect<State> onAnswered(Answered answered) {
        if (answered.reply() instanceof Updated) {
            context.ask(
                    Reply.class,
                    requireNonNull(forest),
                    PATIENCE,
                    GetState::new,
                    (state, timeOut) -> new Store((State) requireNonNull(state), answered));
        } else {
            answered.replyTo().tell(answered.reply());
        }
        return Effect().none();
    }

    private Effect<State> onStore(State stored, Store store) {
        return (store.state().updateCount() > stored.updateCount()
                        ? Effect().persist(store.state())
                        : Effect().none())
                .thenReply(store.answered().replyTo(), state -> store.answered().reply());
    }
}
