package org.spanforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.spanforest.testing.Await;
import org.spanforest.testing.Cli;
import org.spanforest.testing.LocalCluster;

/** Who gets through a real node's port on loopback, under Akka's provider of rotating keys. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class ClusterPortTest {
    private static final int LIMIT = 30;
    private static final String PASSWORD = "test-only";

    @TempDir
    Path folder;

    private final List<Socket> strangers = new ArrayList<>();
    private LocalCluster cluster;
    private Path member;
    private Cli node;

    @BeforeEach
    void startNode() throws Exception {
        cluster = new LocalCluster(folder);
        Files.writeString(folder.resolve("shard"), "1 2 3\n");
        keytool("-genkeypair -alias ca -keyalg RSA -dname CN=ca -ext bc:c");
        member = settingsFor("member");
        node = cluster.node(0, folder, "--config", member);
    }

    @AfterEach
    void stop() throws IOException {
        cluster.close();
        for (Socket stranger : strangers) {
            stranger.close();
        }
    }

    /** One authority has signed both certificates, but the provider also wants them to share a name. */
    @Test
    void certificateThatRemotingRefusesReadsNothing() throws Exception {
        settingsFor("other");
        Path lenient = Files.writeString(
                folder.resolve("lenient.conf"), """
                include file("config/mutual-tls.conf")
                SPANFOREST_KEY_STORE = "%s"
                SPANFOREST_TRUST_STORE = "%<s"
                SPANFOREST_STORE_PASSWORD = %s
                """.formatted(folder.resolve("other/other.p12"), PASSWORD));

        // The lenient side has no objection of its own, so only the other side can refuse.
        Cli refused = solve(node, lenient);
        Cli refusing = solve(cluster.node(0, folder, "--config", lenient), member);

        assertThat(refused.exitCode()).as(refused.out()).isOne();
        assertThat(refusing.exitCode()).isOne();
        assertThat(refusing.err()).contains("TLS failed", "subject names");
        assertThat(node.err()).doesNotContain("Folding");
        assertThat(solve(node, member).exitCode()).isZero();
    }

    @Test
    void strangersAreBoundedInNumberTimeAndLogLinesWhileMembersStay() throws Exception {
        Cli second = cluster.node(0, folder, "--config", member, "--join", node.address());
        second.address();
        long before = descriptors();
        int port = Integer.parseInt(node.address().split(":")[1]);

        for (int count = 0; count < 10 * LIMIT; count++) {
            strangers.add(new Socket(InetAddress.getLoopbackAddress(), port));
            strangers.get(count).getOutputStream().write(count % 2 == 0 ? 0x16 : 'T');
        }
        awaitHangUp(strangers.get(9 * LIMIT - 1));

        assertThat(descriptors()).isLessThan(before + 5 * LIMIT);
        assertThat(solve(node, member).exitCode()).isZero();
        for (Socket stranger : strangers) {
            awaitHangUp(stranger);
        }
        Await.until("the descriptors are free", () -> descriptors() < before + 10);
        assertThat(node.err().lines().filter(line -> line.contains("limit of " + LIMIT)))
                .hasSizeBetween(20, 40);
        assertThat(node.err()).contains("are dropped").hasSizeLessThan(100_000);
        assertThat(second.err()).doesNotContain("WARN");
    }

    private static void awaitHangUp(Socket stranger) throws IOException {
        stranger.setSoTimeout(30_000);
        try {
            stranger.getInputStream().readAllBytes();
        } catch (SocketException reset) {
            assertThat(reset).hasMessageContaining("reset");
        }
    }

    private long descriptors() {
        return Path.of("/proc/" + node.process().pid() + "/fd").toFile().list().length;
    }

    private Cli solve(Cli contact, Path settings) throws IOException {
        return cluster.start(Map.of(), "solve", "shard", "--cluster", contact.address(), "--config", settings);
    }

    private Path settingsFor(String name) throws Exception {
        keytool("-genkeypair -alias " + name + " -keyalg RSA -dname CN=" + name + " -signer ca");
        char[] password = PASSWORD.toCharArray();
        KeyStore all = KeyStore.getInstance(folder.resolve("all.p12").toFile(), password);
        Path secrets = Files.createDirectory(folder.resolve(name));
        writePem(
                secrets.resolve("tls.key"),
                "PRIVATE KEY",
                all.getKey(name, password).getEncoded());
        writePem(
                secrets.resolve("tls.crt"),
                "CERTIFICATE",
                all.getCertificate(name).getEncoded());
        writePem(
                secrets.resolve("ca.crt"),
                "CERTIFICATE",
                all.getCertificate("ca").getEncoded());
        KeyStore own = KeyStore.getInstance("PKCS12");
        own.load(null, null);
        own.setKeyEntry(name, all.getKey(name, password), password, all.getCertificateChain(name));
        own.setCertificateEntry("ca", all.getCertificate("ca"));
        try (var out = Files.newOutputStream(secrets.resolve(name + ".p12"))) {
            own.store(out, password);
        }
        return Files.writeString(secrets.resolve("settings.conf"), """
                spanforest.cluster.max-connections = %d
                akka.remote.artery {
                  transport = tls-tcp
                  ssl.ssl-engine-provider = akka.remote.artery.tcp.ssl.RotatingKeysSSLEngineProvider
                  ssl.rotating-keys-engine.secret-mount-point = "%s"
                  ssl.rotating-keys-engine.key-file = "%<s/tls.key"
                  ssl.rotating-keys-engine.cert-file = "%<s/tls.crt"
                  ssl.rotating-keys-engine.ca-cert-file = "%<s/ca.crt"
                }
                """.formatted(LIMIT, secrets));
    }

    private static void writePem(Path file, String kind, byte[] bytes) throws IOException {
        Files.writeString(
                file,
                "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                        .formatted(
                                kind,
                                Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes)));
    }

    private void keytool(String arguments) throws Exception {
        List<String> command = Stream.concat(
                        Stream.of(
                                Cli.tool("keytool"),
                                "-storepass",
                                PASSWORD,
                                "-keystore",
                                folder.resolve("all.p12").toString()),
                        Stream.of(arguments.split(" ")))
                .toList();
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}
