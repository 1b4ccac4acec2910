/** A modular application, which names nothing but Spanforest. */
module consumer {
    requires org.spanforest;
    requires akka.actor;
}
