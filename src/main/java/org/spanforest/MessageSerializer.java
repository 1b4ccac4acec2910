package org.spanforest;

import akka.actor.ExtendedActorSystem;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.remote.FramedSerializer;

/** Lets the messages of a {@link SolverActor}, a {@link Graph} and a {@link Forest} pass between actor systems. */
final class MessageSerializer extends FramedSerializer {
    private static final int IDENTIFIER = 0x5370_4D73;
    private static final String GRAPH = "graph";
    private static final String FOREST = "forest";

    /** The last character is the version of the messages' layout. */
    private static final String MESSAGE = "message1";

    MessageSerializer(ExtendedActorSystem system) {
        super(system);
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object message) {
        if (message instanceof Graph) {
            return GRAPH;
        }
        return message instanceof Forest ? FOREST : MESSAGE;
    }

    @Override
    protected void write(Object message, OutputStream out) throws IOException {
        if (message instanceof Graph graph) {
            graph.writeTo(out);
        } else if (message instanceof Forest forest) {
            forest.writeTo(out);
        } else {
            new MessageCodec(resolver()).write(new DataOutputStream(out), message);
        }
    }

    @Override
    protected Object read(InputStream in, String manifest) throws IOException {
        return switch (manifest) {
            case GRAPH -> Graph.readFrom(in);
            case FOREST -> Forest.readFrom(in);
            case MESSAGE -> new MessageCodec(resolver()).read(new DataInputStream(in));
            default -> throw new IOException("the message " + manifest + " is of a later release");
        };
    }

    @Override
    protected Optional<Object> inPlaceOf(Object message, String need) {
        if (message instanceof SolverActor.Solved solved) {
            return Optional.of(new SolverActor.Failed(
                    solved.jobId(), new SolveException(SolveException.Reason.TOO_LARGE, "the forest" + need)));
        }
        if (message instanceof SolverActor.Solve solve) {
            SolveException refusal = new SolveException(SolveException.Reason.TOO_LARGE, "the request" + need);
            return Optional.of(
                    new SolverActor.Solve(SolveRequest.refused(solve.request().id(), refusal), solve.replyTo()));
        }
        return Optional.empty();
    }
}
