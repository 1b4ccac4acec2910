package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverOptionsTest {
    @Test
    void defaultsAreThoseOfTheReferenceConfiguration() {
        assertThat(SolverOptions.fromConfig(ConfigFactory.defaultReference()))
                .hasToString(SolverOptions.defaults().toString());
        assertThat(SolverOptions.defaults().workers())
                .isEqualTo(Runtime.getRuntime().availableProcessors());
    }

    @Test
    void readsEverySetting() {
        Config config = ConfigFactory.parseString("""
                spanforest { algorithm = owner-scan, merge = lock, runtime = threads, workers = 5, pin-cpus = on }
                spanforest.side-by-side = off
                spanforest { callback-threads = 7, warm-up = points }
                spanforest { queue-capacity = 0, max-attempts = 9, max-memory = 1KiB, idle-timeout = 2s }
                """);
        assertThat(SolverOptions.fromConfig(config))
                .hasToString(
                        "SolverOptions[algorithm=owner-scan, merge=lock, runtime=threads, workers=5, pin-cpus=true,"
                                + " queue-capacity=0, side-by-side=false,"
                                + " max-attempts=9, max-memory=1024, idle-timeout=PT2S, callback-threads=7,"
                                + " warm-up=points]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "workers=0",
                "workers=257",
                "workers=2.5",
                "workers=many",
                "merge=spin",
                "algorithm=prim",
                "runtime=fibers",
                "pin-cpus=7",
                "pin-cpus=[]",
                "pin-cpus=[-1]",
                "pin-cpus=[0.5]",
                "pin-cpus=[8192]",
                "pin-cpus=[a]",
                "warm-up=on",
                "queue-capacity=-1",
                "max-attempts=0",
                "max-memory=lots",
                "idle-timeout=0s",
                "callback-threads=0",
                "wrokers=2"
            })
    void refusesABadValueByName(String setting) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolverOptions.fromConfig(ConfigFactory.parseString("spanforest." + setting)))
                .withMessageContaining(setting.substring(0, setting.indexOf('=')));
    }

    @Test
    void onlyTheSequentialAlgorithmsIgnoreTheWorkers() {
        assertThat(Stream.of(Algorithm.values()).filter(Algorithm::isParallel))
                .containsExactly(Algorithm.FILTERED, Algorithm.OWNER_SCAN);
    }

    @Test
    void boundsAreAllowedAndPinningIsOffUnlessAskedFor() {
        SolverOptions options = SolverOptions.defaults();

        assertThat(options.withWorkers(SolverOptions.MAX_WORKERS).workers()).isEqualTo(256);
        assertThat(options.pinCpus()).isFalse();
        assertThat(options.withPinCpus(true).pinCpus()).isTrue();
    }

    @Test
    void listOfCpusPinsTheWorkers() {
        SolverOptions options = SolverOptions.fromConfig(ConfigFactory.parseString("spanforest.pin-cpus = [3, 1]"));
        assertThat(options.pinCpus()).isTrue();
        assertThat(options.cpus()).containsExactly(3, 1);
    }

    @Test
    void privateSystemGetsTheLicenseKeyOfTheConfigurationOrOfTheApplication(@TempDir Path folder) throws IOException {
        String key = "standalone.akka.license-key";
        for (String own : List.of("", "spanforest.workers = 1")) {
            Config section = SolverOptions.fromConfig(ConfigFactory.parseString("akka.license-key = given\n" + own))
                    .section();
            assertThat(ConfiguredOptions.licensed(section).getString(key)).isEqualTo("given");
        }
        assertThat(ConfiguredOptions.licensed(null)).isNull();

        Path application =
                Files.writeString(folder.resolve("application.conf"), "secret = filed, akka.license-key = ${secret}");
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader host = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
            Thread.currentThread().setContextClassLoader(host);
            assertThat(ConfiguredOptions.licensed(null).getString(key)).isEqualTo("filed");
            Config keyless = ConfigFactory.parseString("workers = 1");
            assertThat(ConfiguredOptions.licensed(keyless).getString(key)).isEqualTo("filed");
            assertThat(ConfiguredOptions.licensed(ConfigFactory.parseString(key + " = own"))
                            .getString(key))
                    .isEqualTo("own");
            Files.writeString(application, "not { valid");
            assertThat(ConfiguredOptions.licensed(keyless)).isSameAs(keyless);
            assertThat(ConfiguredOptions.licensed(null)).isNull();
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }
}
