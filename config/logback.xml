<?xml version="1.0" encoding="UTF-8"?>
<!-- The command line sets the two levels from its verbose flag. -->
<configuration>
  <turboFilter class="org.spanforest.cluster.node.LogRateLimit"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %replace([%X{spanforestJob}] ){'\[\] ', ''}%logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.spanforest" level="${log.spanforest:-WARN}"/>
  <root level="${log.others:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
