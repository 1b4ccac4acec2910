package org.spanforest.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A file of one format that grows in one direction. The text is {@code template} with each {@code «...»} repeated,
 * and {@code §} in it replaced by the number of the repetition.
 *
 * @param size how often the parts are repeated at the smaller size
 * @param rows how many lines the template's last line stands for, with {@code ¶} replaced by the number of the line
 */
record StretchedFile(String name, int size, String options, String template, int rows) {
    private static final Pattern REPEATED = Pattern.compile("«([^»]*)»");

    /** A row has at most 100,000 fields. */
    private static final int WIDE = 9_900;

    private static final int LONG = 30_000;
    private static final String POINT = "\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[5,5]}";

    static final List<StretchedFile> ALL = List.of(
            table("numbered names", "", "id«,gene§»\ns¶«,§¶.5»"),
            table("names with lat", "", "id«,plate§»\ns¶«,§¶.5»"),
            table("names with lat, as points", "--points 2-", "id«,plate§»\ns¶«,§¶.5»"),
            table("a range of names", "--points e0-", "id«,e§»\ns¶«,§¶.5»"),
            table("alleles", "--points 2- --metric alleles", "id«,l§»\ns¶«,INF-§¶»"),
            table("whole numbers, no header", "", "¶«,§¶»"),
            table("words", "", "id«,w§»\ns¶«,t§x¶»"),
            table("ends and many numbers", "", "from,to«,n§»\n¶,1¶«,§¶»"),
            table("ends and empty columns", "", "from,to,km«,n§»\n¶,1¶,5«,»"),
            table("trailing separators", "", "a,b,c«,»\n¶,1¶,5«,»"),
            table("one name many times", "", "id«,km»\ns¶«,§»"),
            table("the header many times", "", "from,to«,n§»\nfrom,to«,n§»"),
            table("open parentheses", "", "a¶ b« (»"),
            table("bare quotes", "", "a¶\tb«\t\"x\"y»"),
            table("comments that fit", "--points 2-", "id«,e§»\ns«,1»\n# s¶«,§»"),
            new StretchedFile("pairs of sides", WIDE / 2, "", "id«,from_x§,to_x§»\n¶«,§¶,¶§»", 10),
            new StretchedFile("latitudes and longitudes", WIDE / 2, "", "id«,lat§,lon§»\n¶«,1.¶,2.¶»", 10),
            text("edges", "", "«§ 1§ 5\n»"),
            text("labels with accents", "", "from,to\n«o\u0308§,a\u00a0§\n»"),
            text("comments", "", "«# remark §\n»1 2 3\n"),
            text("repeated labels of points", "--label 1", "name,x,y\n«a,§.5,1\n»"),
            text("failed profiles", "--points 2- --metric alleles --min-called 1", "id,p,q\na,1,1\n«s§,1,0\n»"),
            text("NetworkX attributes", "", "1 2 {«'k§': 1, »'weight': 2}\n"),
            text("wrapped PHYLIP", "", "3\na 0 1 1 1 1 1\n« §\n»b 1 0 1\nc 1 1 0\n"),
            text("DIMACS", "", "«c §\n»p sp 2 1\n«n 1 §\n»a 1 2 3\n"),
            text("Matrix Market", "", "%%MatrixMarket matrix coordinate real general\n2 2 1\n«1 2 §\n»"),
            text("METIS", "--format metis", "2 1\n«2 »\n«1 »\n"),
            text("Pajek", "", "*Vertices 2\n*Edgeslist\n1« 2»\n«*Edges\n1 2 §\n»"),
            text("PBBS", "", "WeightedEdgeArray\n«§ 1 2 »\n"),
            text("SteinLib", "", "SECTION Graph\nNodes 2\n«E 1 2 §\n»END\n"),
            text("TSPLIB", "", "«K§: 1\n»DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n"),
            text("GML", "--label label", "graph [ «node [ id § label \"a\" ] »edge [ source 0 target 1 «k§ 1 »] ]\n"),
            text(
                    "GraphML defaults",
                    "",
                    "<graphml>«<key id='k§' for='edge'><default>x</default></key>»<graph>«<edge source='§'"
                            + " target='a&amp;'/>»</graph></graphml>"),
            text("GeoJSON, a long key", "", "{" + POINT + ",\"properties\":{\"«k»\":[«0,»0]}}"),
            text(
                    "GeoJSON, many properties",
                    "",
                    "{" + POINT + ",\"properties\":{«\"k§\":1,»\"z\":1}}«{" + POINT + "}»"),
            text("GeoJSON, deep nesting", "", "{" + POINT + ",\"properties\":«{\"\":»1«}»}"),
            new StretchedFile("blanks in a NumPy header", 6_000, "", "{'descr': '<f8', 'shape': (1,1«  »", 0));

    private static StretchedFile table(String name, String options, String template) {
        return new StretchedFile(name, WIDE, options, template, 10);
    }

    private static StretchedFile text(String name, String options, String template) {
        return new StretchedFile(name, LONG, options, template, 0);
    }

    byte[] bytes(int factor) {
        String text = REPEATED.matcher(template)
                .replaceAll(part -> IntStream.range(0, size * factor)
                        .mapToObj(index -> part.group(1).replace("§", Integer.toString(index)))
                        .collect(Collectors.joining()));
        if (template.startsWith("{'descr'")) {
            return ByteBuffer.allocate(12 + text.length())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put("\u0093NUMPY\2\0".getBytes(ISO_8859_1))
                    .putInt(text.length())
                    .put(text.getBytes(ISO_8859_1))
                    .array();
        }
        int last = rows == 0 ? text.length() : text.lastIndexOf('\n') + 1;
        return IntStream.rangeClosed(1, rows)
                .mapToObj(row -> text.substring(last).replace("¶", Integer.toString(row)) + "\n")
                .collect(Collectors.joining("", text.substring(0, last), ""))
                .getBytes(UTF_8);
    }
}
