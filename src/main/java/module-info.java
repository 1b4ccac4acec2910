/** Minimum spanning forests by parallel Borůvka. What is exported is the API. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // Akka and Agrona have no descriptors.
module org.spanforest {
    requires transitive akka.actor;
    requires transitive akka.actor.typed;
    requires transitive typesafe.config;
    requires java.xml;
    requires org.agrona.core;
    requires org.slf4j;
    requires scala.library;

    // Akka and Agrona use sun.misc.Unsafe, and automatic modules cannot ask for it.
    requires jdk.unsupported;

    // Each of these serves one feature, which docs/library.md names.
    requires static akka.cluster;
    requires static akka.cluster.typed;
    requires static akka.remote;
    requires static akka.stream;
    requires static ch.qos.logback.classic;
    requires static ch.qos.logback.core;
    requires static ch.randelshofer.fastdoubleparser;
    requires static com.fasterxml.jackson.core;
    requires static com.sun.jna;
    requires static info.picocli;
    requires static java.management;
    requires static jdk.management;
    requires static me.tongfei.progressbar;
    requires static org.jgrapht.core;
    requires static org.jspecify;

    exports org.spanforest;
    exports org.spanforest.analysis;
    exports org.spanforest.cluster;
    exports org.spanforest.generate;
    exports org.spanforest.graph;
    exports org.spanforest.io;
    exports org.spanforest.jgrapht;
    exports org.spanforest.live;
    exports org.spanforest.stream;

    // Akka makes the supervisor's executor and the serializers by reflection, under their present or their old names.
    opens org.spanforest to
            akka.actor;
    opens org.spanforest.live to
            akka.actor;
    opens org.spanforest.stream to
            akka.actor;
    opens org.spanforest.engine.actor to
            akka.actor;
    opens org.spanforest.cluster.shards to
            akka.actor;
    opens org.spanforest.actor to
            akka.actor;
    opens org.spanforest.shards to
            akka.actor;
}
