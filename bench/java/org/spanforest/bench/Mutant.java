package org.spanforest.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * One bug that PIT put in, and what became of it.
 *
 * @param type the simple name of the top-level class
 * @param method the method, or the one that holds the lambda
 * @param code the line of source
 */
record Mutant(String type, String method, int line, String code, String change, String status) {
    static final Path SOURCES = Scratch.ROOT.resolve("src/main/java");

    static List<Mutant> readAll(Path report) throws IOException, SAXException, ParserConfigurationException {
        NodeList elements = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getElementsByTagName("mutation");
        List<Mutant> mutants = new ArrayList<>();
        for (int index = 0; index < elements.getLength(); index++) {
            mutants.add(of((Element) elements.item(index)));
        }
        mutants.sort(Comparator.comparing(Mutant::type).thenComparing(Mutant::line));
        return mutants;
    }

    private static Mutant of(Element mutation) throws IOException {
        String name = text(mutation, "mutatedClass").replaceAll("\\$.*", "");
        int line = Integer.parseInt(text(mutation, "lineNumber"));
        return new Mutant(
                name.substring(name.lastIndexOf('.') + 1),
                text(mutation, "mutatedMethod")
                        .replaceAll("lambda\\$|\\$\\d+", "")
                        .replace("<init>", "new"),
                line,
                Files.readAllLines(SOURCES.resolve(name.replace('.', '/') + ".java"))
                        .get(line - 1)
                        .strip(),
                text(mutation, "description").replaceAll("[\\w/]+/", ""),
                mutation.getAttribute("status"));
    }

    private static String text(Element mutation, String tag) {
        return mutation.getElementsByTagName(tag).item(0).getTextContent();
    }

    boolean isKilled() {
        return !status.equals("SURVIVED") && !status.equals("NO_COVERAGE");
    }

    boolean isTimedOut() {
        return status.equals("TIMED_OUT");
    }

    @Override
    public String toString() {
        return type + "." + method + ":" + line + " | " + code + " | " + change;
    }
}
