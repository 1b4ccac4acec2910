package org.spanforest;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@link SolverOptions} from a configuration. */
final class ConfiguredOptions {
    private static final String SECTION = "spanforest";
    private static final Set<String> OTHER_READERS =
            Set.of("supervisor-dispatcher", "worker-dispatcher", "standalone", "cluster");

    /** Later versions of Akka start no actor system without this setting. */
    private static final String LICENSE_KEY = "akka.license-key";

    private static final String OWN_LICENSE_KEY = "standalone." + LICENSE_KEY;

    private final Config config;

    ConfiguredOptions(Config config) {
        this.config = config;
    }

    /**
     * Reads the application's own settings, and those beside this library if the thread's class loader cannot see it.
     */
    static SolverOptions ofApplication() {
        return new ConfiguredOptions(load(application())).read();
    }

    /** Returns the section for a private actor system, with the application's license key unless it has one. */
    static @Nullable Config licensed(@Nullable Config section) {
        if (section != null && section.hasPath(OWN_LICENSE_KEY)) {
            return section;
        }
        try {
            Config application = application();
            // Few applications have a key, and the others need not wait for their settings to be resolved.
            return application.withOnlyPath(LICENSE_KEY).isEmpty()
                    ? section
                    : withLicenseKey(section, load(application));
        } catch (ConfigException unreadable) {
            // Options that were made in code must work whatever the application's files hold.
            return section;
        }
    }

    private static @Nullable Config withLicenseKey(@Nullable Config section, Config host) {
        if (!host.hasPath(LICENSE_KEY) || host.getString(LICENSE_KEY).isEmpty()) {
            return section;
        }
        Config key = host.getValue(LICENSE_KEY).atPath(OWN_LICENSE_KEY);
        return section == null ? key : section.withFallback(key);
    }

    private static Config application() {
        return ConfigFactory.defaultApplication(contextLoader())
                .withFallback(ConfigFactory.defaultApplication(ConfiguredOptions.class.getClassLoader()));
    }

    private static Config load(Config application) {
        return ConfigFactory.load(
                ConfiguredOptions.class.getClassLoader(),
                application.withFallback(ConfigFactory.defaultReferenceUnresolved(contextLoader())));
    }

    private static ClassLoader contextLoader() {
        return Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), ConfiguredOptions.class.getClassLoader());
    }

    SolverOptions read() {
        SolverOptions options = SolverOptions.defaults();
        try {
            if (!config.hasPath(SECTION)) {
                return options.withSection(withLicenseKey(null, config));
            }
            for (String key : config.getObject(SECTION).keySet()) {
                options = OTHER_READERS.contains(key) ? options : apply(options, key, SECTION + "." + key);
            }
            return options.withSection(withLicenseKey(config.getConfig(SECTION), config));
        } catch (ConfigException bad) {
            throw new IllegalArgumentException(bad.getMessage(), bad);
        }
    }

    private SolverOptions apply(SolverOptions options, String key, String path) {
        return switch (key) {
            case "algorithm" ->
                options.withAlgorithm(Settings.choice(path, config.getString(path), Algorithm.values()));
            case "merge" -> options.withMerge(Settings.choice(path, config.getString(path), Merge.values()));
            case "runtime" ->
                options.withRuntime(Settings.choice(path, config.getString(path), SolverRuntime.values()));
            case "workers" -> isAuto(path) ? options : options.withWorkers(wholeNumber(path));
            case "pin-cpus" ->
                config.getValue(path).valueType() == ConfigValueType.LIST
                        ? options.withCpus(wholeNumbers(path))
                        : options.withPinCpus(config.getBoolean(path));
            case "warm-up" -> options.withWarmUp(Settings.choice(path, config.getString(path), WarmUp.values()));
            case "queue-capacity" -> options.withQueueCapacity(wholeNumber(path));
            case "side-by-side" -> options.withSideBySide(config.getBoolean(path));
            case "max-attempts" -> options.withMaxAttempts(wholeNumber(path));
            case "max-memory" -> isAuto(path) ? options : options.withMaxMemory(config.getBytes(path));
            case "idle-timeout" -> options.withIdleTimeout(config.getDuration(path));
            case "callback-threads" -> options.withCallbackThreads(wholeNumber(path));
            default -> throw new IllegalArgumentException(path + " is not a setting");
        };
    }

    /** {@link Config#getInt} alone would round 2.5 down. */
    private int wholeNumber(String path) {
        int value = config.getInt(path);
        if (value != config.getDouble(path)) {
            throw new IllegalArgumentException(path + " must be a whole number, not " + config.getString(path));
        }
        return value;
    }

    private List<Integer> wholeNumbers(String path) {
        if (config.getDoubleList(path).stream().anyMatch(value -> value % 1 != 0)) {
            throw new IllegalArgumentException(path + " must list whole numbers, not " + config.getAnyRefList(path));
        }
        return config.getIntList(path);
    }

    private boolean isAuto(String path) {
        return config.getString(path).equals("auto");
    }
}
