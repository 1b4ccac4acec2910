package org.spanforest;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import akka.actor.typed.ActorRefResolver;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.bytes.ForestBytes;
import org.spanforest.graph.bytes.GraphBytes;
import org.spanforest.graph.bytes.PackedColumn;
import org.spanforest.graph.bytes.SpaceBytes;
import org.spanforest.graph.bytes.Wire;
import org.spanforest.graph.spaces.FunctionSpace;

/** The commands and replies of a {@link SolverActor} as bytes. Each starts with the name of its kind. */
final class MessageCodec {
    private enum Kind {
        SOLVE,
        CANCEL,
        STOP,
        STOP_GRACEFULLY,
        GET_LOAD,
        GET_COUNTERS,
        SOLVED,
        FAILED
    }

    private enum Input {
        GRAPH,
        STEINER,
        DISTANCES,
        REFUSED
    }

    /** The text of a failure is cut here, so that it fits the smallest frame. */
    private static final int LONGEST_TEXT = 4000;

    private final ActorRefResolver resolver;

    MessageCodec(ActorRefResolver resolver) {
        this.resolver = resolver;
    }

    void write(DataOutput out, Object message) throws IOException {
        if (message instanceof SolverActor.Solve solve) {
            writeHead(out, Kind.SOLVE, resolver.toSerializationFormat(solve.replyTo()));
            writeRequest(out, sendable(solve.request()));
        } else if (message instanceof SolverActor.Cancel cancel) {
            writeHead(out, Kind.CANCEL, cancel.jobId());
        } else if (message instanceof SolverActor.StopGracefully stop) {
            writeHead(out, Kind.STOP_GRACEFULLY, "");
            writeDuration(out, stop.limit());
        } else if (message instanceof SolverActor.GetLoad get) {
            writeHead(out, Kind.GET_LOAD, resolver.toSerializationFormat(get.replyTo()));
        } else if (message instanceof SolverActor.GetCounters get) {
            writeHead(out, Kind.GET_COUNTERS, resolver.toSerializationFormat(get.replyTo()));
        } else if (message instanceof SolverActor.Solved solved) {
            writeHead(out, Kind.SOLVED, solved.jobId());
            ForestBytes.write(out, solved.forest());
        } else if (message instanceof SolverActor.Failed failed) {
            writeHead(out, Kind.FAILED, failed.jobId());
            writeFailure(out, failed.failure());
        } else {
            writeHead(out, Kind.STOP, "");
        }
    }

    Object read(DataInput in) throws IOException {
        Kind kind = Wire.readEnum(in, Kind.class);
        String name = Wire.readText(in);
        return switch (kind) {
            case SOLVE -> new SolverActor.Solve(readRequest(in), resolver.resolveActorRef(name));
            case CANCEL -> new SolverActor.Cancel(name);
            case STOP -> new SolverActor.Stop();
            case STOP_GRACEFULLY -> new SolverActor.StopGracefully(readDuration(in));
            case GET_LOAD -> new SolverActor.GetLoad(resolver.resolveActorRef(name));
            case GET_COUNTERS -> new SolverActor.GetCounters(resolver.resolveActorRef(name));
            case SOLVED -> new SolverActor.Solved(name, ForestBytes.read(in));
            case FAILED -> new SolverActor.Failed(name, readFailure(in));
        };
    }

    /** {@code name} is that of the job, or of the actor to reply to. */
    private static void writeHead(DataOutput out, Kind kind, String name) throws IOException {
        out.writeUTF(kind.name());
        Wire.writeText(out, name);
    }

    /** A request that holds code goes as one that fails, so that its caller hears why. */
    private static SolveRequest sendable(SolveRequest request) {
        String fault;
        if (request.input() instanceof Distances items && GRAPH_ACCESS.space(items) instanceof FunctionSpace) {
            fault = "a distance function cannot be sent to another actor system, since it is code;"
                    + " send points or a matrix";
        } else if (request.values().progress != null || request.values().percent != null) {
            fault = "a listener cannot be sent to another actor system, since it is code;"
                    + " leave out withProgress and withPercentDone";
        } else {
            return request;
        }
        return SolveRequest.refused(request.id(), new SolveException(SolveException.Reason.WORKER_FAILED, fault));
    }

    private static void writeRequest(DataOutput out, SolveRequest request) throws IOException {
        SolveRequest.Values values = request.values();
        if (values.refusal != null) {
            out.writeUTF(Input.REFUSED.name());
            writeFailure(out, values.refusal);
        } else if (request.input() instanceof Distances items) {
            out.writeUTF(Input.DISTANCES.name());
            SpaceBytes.write(out, GRAPH_ACCESS.space(items));
            out.writeInt(values.minSamples);
        } else if (values.terminals != null) {
            int[] terminals = values.terminals;
            out.writeUTF(Input.STEINER.name());
            GraphBytes.write(out, GRAPH_ACCESS.columns(request.graph()));
            PackedColumn.write(out, terminals.length, index -> terminals[index]);
            out.writeInt(values.effort);
        } else {
            out.writeUTF(Input.GRAPH.name());
            GraphBytes.write(out, GRAPH_ACCESS.columns(request.graph()));
            out.writeInt(values.minSamples);
        }
        Wire.writeText(out, values.id);
        out.writeUTF(values.objective.name());
        out.writeUTF(values.algorithm == null ? "" : values.algorithm.name());
        out.writeUTF(values.merge == null ? "" : values.merge.name());
        out.writeInt(values.workers);
        out.writeBoolean(values.backpressured);
        out.writeBoolean(values.repliesWhenReady);
        out.writeBoolean(values.deadline != null);
        if (values.deadline != null) {
            writeDuration(out, values.deadline);
        }
    }

    private static SolveRequest readRequest(DataInput in) throws IOException {
        SolveRequest request =
                readInput(in).withId(Wire.readText(in)).withObjective(Wire.readEnum(in, Objective.class));
        String algorithm = in.readUTF();
        request = algorithm.isEmpty() ? request : request.withAlgorithm(Wire.constantOf(algorithm, Algorithm.class));
        String merge = in.readUTF();
        request = merge.isEmpty() ? request : request.withMerge(Wire.constantOf(merge, Merge.class));
        request = request.withMaxWorkers(in.readInt());
        request = in.readBoolean() ? request.withBackpressure() : request;
        request = in.readBoolean() ? request.withReplyWhenReady() : request;
        return in.readBoolean() ? request.withDeadline(readDuration(in)) : request;
    }

    private static SolveRequest readInput(DataInput in) throws IOException {
        return switch (Wire.readEnum(in, Input.class)) {
            case GRAPH -> {
                Graph graph = GRAPH_ACCESS.graph(GraphBytes.read(in));
                int minSamples = in.readInt();
                yield minSamples == 0 ? SolveRequest.of(graph) : SolveRequest.ofReachability(graph, minSamples);
            }
            case STEINER -> {
                Graph graph = GRAPH_ACCESS.graph(GraphBytes.read(in));
                yield SolveRequest.ofSteiner(graph, PackedColumn.readBelow(in, graph.vertexCount()))
                        .withEffort(in.readInt());
            }
            case DISTANCES -> {
                Distances items = GRAPH_ACCESS.distances(SpaceBytes.read(in));
                int minSamples = in.readInt();
                yield minSamples == 0 ? SolveRequest.of(items) : SolveRequest.ofReachability(items, minSamples);
            }
            case REFUSED -> SolveRequest.refused("", readFailure(in));
        };
    }

    /** A cause goes as its text, since the other side may not have its class. */
    private static void writeFailure(DataOutput out, SolveException failure) throws IOException {
        out.writeUTF(failure.reason().name());
        Wire.writeText(out, shortened(String.valueOf(failure.getMessage())));
        Wire.writeOptional(out, Optional.ofNullable(failure.getCause()).map(cause -> shortened(cause.toString())));
    }

    private static SolveException readFailure(DataInput in) throws IOException {
        return new SolveException(new JobFailure(
                Wire.readEnum(in, SolveException.Reason.class),
                Wire.readText(in),
                Wire.readOptional(in).map(RuntimeException::new).orElse(null)));
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
    }

    private static void writeDuration(DataOutput out, Duration duration) throws IOException {
        out.writeLong(duration.toSeconds());
        out.writeInt(duration.toNanosPart());
    }

    private static Duration readDuration(DataInput in) throws IOException {
        return Duration.ofSeconds(in.readLong(), in.readInt());
    }
}
